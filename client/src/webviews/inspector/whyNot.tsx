import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExplainedTranslation, Explanation } from '../../../../server/src/model/explain/explanation';
import { titleOf } from './features';
import { decimal, PairCard, send, Words } from './parts';
import { Phrases } from './phrases';

const VERDICTS = {
  same: 'That is its translation',
  missingPair: 'A phrase pair is missing',
  modelScore: 'The model scores it lower',
  searchError: 'The search missed it',
};

/** The model's words within a summary, which may run in the other direction. */
const QUOTED = /(?<=“)([^”]+)(?=”)/;

/** Takes the user's own translation, and says what stood in its way. */
export function WhyNot({ explanation }: { explanation: Explanation }): JSX.Element {
  const { source, translations, chosen, whyNot } = explanation;
  const [typed, setTyped] = useState(whyNot?.text ?? translations[chosen].text);
  const ask = (event: Event): void => {
    event.preventDefault();
    send({ kind: 'ask', changes: { whyNot: typed } });
  };
  return (
    <>
      <form class="toolbar" onSubmit={ask}>
        <input
          class="grow"
          dir="auto"
          aria-label="Your translation"
          placeholder="Your own translation"
          value={typed}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
        <button class="primary" disabled={typed.trim() === ''}>
          Why Not This?
        </button>
      </form>
      {!whyNot && <p class="muted">Write the translation that you wanted, to learn why the model did not give it.</p>}
      {whyNot && (
        <div class={`card verdict ${whyNot.verdict}`} role="status">
          <h2>{VERDICTS[whyNot.verdict]}</h2>
          <p>{whyNot.summary.split(QUOTED).map((piece, i) => (i % 2 === 0 ? piece : <Words text={piece} />))}</p>
          {whyNot.text.trim() !== translations[chosen].text.trim() && (
            <button onClick={() => send({ kind: 'remember', source, target: whyNot.text })}>
              Remember This Translation
            </button>
          )}
        </div>
      )}
      {whyNot?.verdict === 'missingPair' && (
        <table>
          <thead>
            <tr>
              <th>Source words</th>
              <th>Need the translation</th>
              <th />
            </tr>
          </thead>
          <tbody>
            {whyNot.missing.map((pair) => (
              <tr>
                <td>
                  <Words text={pair.source} />
                </td>
                <td>
                  <Words text={pair.target} />
                </td>
                <td>
                  <button
                    class="link"
                    onClick={() =>
                      send({ kind: 'concordance', pair: { ...pair, origin: 'unknown', probabilities: [] } })
                    }
                  >
                    Show training sentences
                  </button>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {whyNot && 'derivation' in whyNot && whyNot.derivation && (
        <Comparison key={whyNot.text} explanation={explanation} yours={whyNot.derivation} />
      )}
    </>
  );
}

/** The best derivation of the user's translation, and the features in which it differs from the model's. */
function Comparison({ explanation, yours }: { explanation: Explanation; yours: ExplainedTranslation }): JSX.Element {
  const [selected, setSelected] = useState<number>();
  const phrase = yours.phrases[selected ?? -1];
  const given = explanation.translations[explanation.chosen];
  const rows = explanation.features
    .map((feature, i) => {
      const [its, own] = [given, yours].map(({ values }) => values[i] * feature.weight);
      return { title: titleOf(feature), its, own, gain: own - its };
    })
    .filter(({ gain }) => Math.abs(gain) >= 0.005)
    .sort((a, b) => a.gain - b.gain);
  const largest = Math.max(...rows.map(({ gain }) => Math.abs(gain)));
  return (
    <>
      <Phrases phrases={yours.phrases} selected={selected} onSelect={setSelected} />
      {phrase && <PairCard pair={phrase} score={`score ${decimal(phrase.score)}`} />}
      <table class="features">
        <thead>
          <tr>
            <th>Feature</th>
            <th class="number">The model’s</th>
            <th class="number">Yours</th>
            <th class="number">Difference</th>
            <th />
          </tr>
        </thead>
        <tbody>
          {rows.map(({ title, its, own, gain }) => (
            <tr>
              <td>{title}</td>
              <td class="number">{decimal(its)}</td>
              <td class="number">{decimal(own)}</td>
              <td class="number">{decimal(gain, true)}</td>
              <td class="bar">
                <div class={gain < 0 ? 'loss' : 'gain'} style={{ width: `${(100 * Math.abs(gain)) / largest}%` }} />
              </td>
            </tr>
          ))}
        </tbody>
        <tfoot>
          <tr class="first">
            <td>Model score</td>
            <td class="number">{decimal(given.score)}</td>
            <td class="number">{decimal(yours.score)}</td>
            <td class="number">{decimal(yours.score - given.score, true)}</td>
            <td />
          </tr>
        </tfoot>
      </table>
    </>
  );
}
