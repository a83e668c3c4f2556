import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ExplainedFeature, ExplainedTranslation } from '../../../../server/src/model/explain/explanation';
import { decimal, send } from './parts';

interface Props {
  features: ExplainedFeature[];
  translation: ExplainedTranslation;
  /** Whether `features` has weights that are being tried out. */
  isTrial: boolean;
  canSave: boolean;
}

export const titleOf = ({ title, part }: ExplainedFeature): string => (part ? `${title}: ${part}` : title);

/** Each feature's value, weight and share of the score. Moving a weight translates again. */
export function Features({ features, translation, isTrial, canSave }: Props): JSX.Element {
  const saved = features.flatMap(({ savedWeight }) => savedWeight ?? []);
  // The sliders must not wait for the answer, nor jump back when an older one arrives.
  const [moved, setMoved] = useState<number[]>();
  useEffect(() => void (isTrial || setMoved(undefined)), [isTrial]);
  const weights = moved ?? features.slice(0, saved.length).map(({ weight }) => weight);
  const weigh = (next: number[] | undefined): void => {
    setMoved(next);
    send({ kind: 'weigh', weights: next ?? null });
  };
  const set = (i: number, { valueAsNumber }: HTMLInputElement): void => {
    if (Number.isFinite(valueAsNumber)) weigh(weights.map((weight, j) => (j === i ? valueAsNumber : weight)));
  };
  // Tuned weights may be of any scale, so a slider's reach follows that of a typical one.
  const typical = saved.map(Math.abs).sort((a, b) => a - b)[saved.length >> 1] || 0.5;
  const reachOf = (i: number): number => Number(Math.max(6 * typical, 2 * Math.abs(saved[i])).toPrecision(1));
  const { values, shares } = translation;
  const largest = Math.max(...shares) || 1;

  return (
    <>
      <div class="toolbar">
        <span class="muted grow">The score is the sum of value × weight. Move a weight to translate again.</span>
        <button disabled={!isTrial} onClick={() => weigh(undefined)}>
          Reset Weights
        </button>
        <button
          class="primary"
          disabled={!isTrial || !canSave}
          title={canSave ? undefined : 'A phrase table by itself has no place to keep weights.'}
          onClick={() => send({ kind: 'saveWeights' })}
        >
          Save to Model
        </button>
      </div>
      <table class="features">
        <thead>
          <tr>
            <th>Feature</th>
            <th class="number">Value</th>
            <th colSpan={2}>Weight</th>
            <th class="number">Score</th>
            <th colSpan={2}>Share</th>
          </tr>
        </thead>
        <tbody>
          {features.map((feature, i) => {
            const score = values[i] * feature.weight;
            const isFirst = feature.title !== features[i - 1]?.title;
            return [
              isFirst && feature.part && (
                <tr class="first">
                  <td colSpan={7} title={feature.name}>
                    {feature.title}
                  </td>
                </tr>
              ),
              <tr class={feature.part ? 'part' : 'first'}>
                <td title={feature.name}>{feature.part ?? feature.title}</td>
                <td class="number">{decimal(values[i])}</td>
                <td class="slider">
                  {i < saved.length && (
                    <input
                      type="range"
                      aria-label={`Weight of ${titleOf(feature)}`}
                      min={-reachOf(i)}
                      max={reachOf(i)}
                      step={reachOf(i) / 100}
                      value={weights[i]}
                      onInput={(event) => set(i, event.currentTarget)}
                    />
                  )}
                </td>
                <td class={`number${i < saved.length && weights[i] !== saved[i] ? ' moved' : ''}`}>
                  {decimal(weights[i] ?? feature.weight, false, 3)}
                </td>
                <td class="number">{decimal(score)}</td>
                <td class="number">{Math.round(100 * shares[i])}%</td>
                <td class="bar">
                  <div class={score < 0 ? 'loss' : 'gain'} style={{ width: `${(100 * shares[i]) / largest}%` }} />
                </td>
              </tr>,
            ];
          })}
        </tbody>
        <tfoot>
          <tr class="first">
            <td colSpan={4}>Model score</td>
            <td class="number">{decimal(translation.score)}</td>
            <td colSpan={2} />
          </tr>
        </tfoot>
      </table>
    </>
  );
}
