import type { JSX } from 'preact';
import type { Explanation } from '../../../../server/src/model/explain/explanation';
import { decimal, moveByArrows } from './parts';

interface Props {
  explanation: Explanation;
  shown: number;
  onShow(rank: number): void;
}

const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' });
const piecesOf = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);

/** The n-best list, with the words marked that the given translation does not have. */
export function Alternatives({ explanation: { translations, chosen }, shown, onShow }: Props): JSX.Element {
  const given = translations[chosen];
  const givenWords = new Set(piecesOf(given.text));
  return (
    <>
      <p class="muted">The best translations that the search found. Select one to see its phrases and features.</p>
      <table class="alternatives" onKeyDown={moveByArrows}>
        <thead>
          <tr>
            <th class="number">Rank</th>
            <th class="number">Score</th>
            <th class="number">Behind</th>
            <th>Translation</th>
          </tr>
        </thead>
        <tbody>
          {translations.map(({ text, score }, rank) => (
            <tr class={rank === shown ? 'current' : undefined} onClick={() => onShow(rank)}>
              <td class="number">{rank + 1}</td>
              <td class="number">{decimal(score)}</td>
              <td class="number">{rank === chosen ? '' : decimal(given.score - score)}</td>
              <td>
                <button dir="auto" aria-pressed={rank === shown} tabIndex={rank === shown ? 0 : -1}>
                  {piecesOf(text).map((piece) => (givenWords.has(piece) ? piece : <mark>{piece}</mark>))}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
