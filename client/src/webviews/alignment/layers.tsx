import type { ComponentChildren, JSX } from 'preact';
import type { Heuristic } from '../../../../server/src/engine/align/symmetrize';
import type { Layer } from '../../../../server/src/model/alignmentView/pairReader';
import { post } from '../shared/host';
import { Glyph, LAYER_NAMES, UNIT } from './glyphs';
import type { FromAlignment, Preferences, Shown } from './messages';

const HEURISTICS: Record<Heuristic, true> = {
  intersect: true,
  union: true,
  'grow-diag': true,
  'grow-diag-final': true,
  'grow-diag-final-and': true,
};
const LONGEST_PHRASE = 10;

export const prefer = (changes: Partial<Preferences>): void => post<FromAlignment>({ kind: 'prefer', changes });

function Icon({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <svg class="icon" viewBox={`0 0 ${UNIT} ${UNIT}`} aria-hidden>
      <rect class="grid" x={1} y={1} width={UNIT - 2} height={UNIT - 2} />
      {children}
    </svg>
  );
}

/** The legend, in which each layer is switched, and which says where it comes from and how good it is. */
export function Layers({ shown }: { shown: Shown }): JSX.Element {
  const { pair, names, preferences } = shown;
  const { hidden, heuristic, maxPhraseLength } = preferences;
  const toggle = (id: Layer | 'phrases', name: string, icon: JSX.Element, enabled: boolean): JSX.Element => (
    <label class={enabled ? undefined : 'muted'}>
      <input
        type="checkbox"
        disabled={!enabled}
        checked={enabled && !hidden.includes(id)}
        onChange={() =>
          prefer({ hidden: hidden.includes(id) ? hidden.filter((each) => each !== id) : [...hidden, id] })
        }
      />
      <Icon>{icon}</Icon>
      {name}
    </label>
  );
  const file = (role: Exclude<Layer, 'symmetrized'>, otherwise = 'Choose file…'): JSX.Element => (
    <button class="link" title="Choose the file" onClick={() => post<FromAlignment>({ kind: 'chooseFile', role })}>
      <bdi>{names[role] ?? otherwise}</bdi>
    </button>
  );
  const direction = (role: 'forward' | 'reverse'): JSX.Element =>
    pair.layers[role] || names[role] ? (
      file(role, 'from the aligner')
    ) : (
      <>
        <button
          class="link"
          title="Train an aligner on the two texts"
          onClick={() => post<FromAlignment>({ kind: 'computeDirections' })}
        >
          Compute
        </button>{' '}
        <span class="muted">or</span> {file(role, 'choose file…')}
      </>
    );
  const origins: Record<Layer, ComponentChildren> = {
    alignment: file('alignment'),
    forward: direction('forward'),
    reverse: direction('reverse'),
    symmetrized: (
      <select
        aria-label="Heuristic"
        disabled={!pair.layers.symmetrized}
        value={heuristic}
        onChange={(event) => prefer({ heuristic: event.currentTarget.value as Heuristic })}
      >
        {Object.keys(HEURISTICS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    ),
    gold: file('gold'),
  };
  const figures = (layer: Layer): ComponentChildren => {
    const score = pair.scores[layer];
    if (score) {
      const detail = `Precision ${score.precision.toFixed(1)}, recall ${score.recall.toFixed(1)}`;
      return <span title={detail}>AER {score.aer.toFixed(1)}</span>;
    }
    if (layer !== 'gold' || !names.gold) return undefined;
    if (!pair.layers.gold) return <span class="muted">none here</span>;
    return (
      <span class="muted">
        <Icon>
          <Glyph layer="gold" possible />
        </Icon>{' '}
        possible
      </span>
    );
  };

  return (
    <div class="layers" role="group" aria-label="Layers">
      {(Object.keys(LAYER_NAMES) as Layer[]).map((layer) => (
        <div key={layer} data-layer={layer}>
          {toggle(layer, LAYER_NAMES[layer], <Glyph layer={layer} />, pair.layers[layer] !== undefined)}
          <span class="origin">{origins[layer]}</span>
          <span class="number">{figures(layer)}</span>
        </div>
      ))}
      <div>
        {toggle('phrases', 'Phrase pairs', <rect class="phrase" x={2} y={4} width={20} height={16} rx={5} />, true)}
        <select
          aria-label="Longest phrase"
          value={maxPhraseLength}
          onChange={(event) => prefer({ maxPhraseLength: Number(event.currentTarget.value) })}
        >
          {Array.from({ length: LONGEST_PHRASE }, (_, i) => (
            <option key={i} value={i + 1}>
              {i === 0 ? 'of one word' : `of up to ${i + 1} words`}
            </option>
          ))}
        </select>
      </div>
    </div>
  );
}
