import type { JSX } from 'preact';
import type { ExplainedPair } from '../../../../server/src/model/explain/explanation';
import { post } from '../shared/host';
import type { FromInspector } from './messages';

export const send = post<FromInspector>;

/** With a true minus sign, and with a plus sign if `signed`. */
export function decimal(value: number, signed = false, digits = 2): string {
  const size = Math.abs(value).toFixed(digits);
  return Number(size) === 0 ? size : `${value < 0 ? '−' : signed ? '+' : ''}${size}`;
}

const RIGHT_TO_LEFT = /^[^\p{L}]*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** For a row of words that are each in a box of their own, which `dir="auto"` does not look into. */
export function directionOf(words: string[]): 'rtl' | 'ltr' {
  return RIGHT_TO_LEFT.test(words.join(' ')) ? 'rtl' : 'ltr';
}

/** Words as a model spells them. The sign for "no space here" is made faint, so that they read as text. */
export function Words({ text }: { text: string }): JSX.Element {
  if (text === '') return <i class="muted">nothing</i>;
  const joiner = (
    <span class="joiner" title="No space on this side">
      ·
    </span>
  );
  return <bdi>{text.split('￭').map((piece, i) => (i === 0 ? piece : [joiner, piece]))}</bdi>;
}

const ORIGINS: Record<ExplainedPair['origin'], string> = {
  table: 'From the phrase table',
  unsaved: 'From an unsaved line of the phrase table',
  correction: 'From your corrections',
  glossary: 'From your glossary',
  copied: 'A placeholder, copied as it is',
  unknown: 'No table has this word',
};

/** Where a pair comes from, with the ways to get there. */
export function PairCard({ pair, score }: { pair: ExplainedPair; score: string }): JSX.Element {
  const { source, target, origin, path, line, probabilities, standIn } = pair;
  return (
    <div class="card" role="group" aria-label="Selected phrase pair">
      <div class="pair">
        <Words text={source} /> <span class="muted">→</span> <Words text={target} />
      </div>
      <div class="muted">
        {[ORIGINS[origin], score].join(' · ')}
        {probabilities.length > 0 &&
          ` · probabilities ${probabilities.map((p) => Number(p.toPrecision(2))).join(', ')}`}
      </div>
      {standIn !== undefined && (
        <div class="muted">
          The language model lacks a word of it, and scored “<Words text={standIn} />” in its place.
        </div>
      )}
      <div class="links">
        {path !== undefined && (
          <button class="link" onClick={() => send({ kind: 'reveal', pair })}>
            Go to <bdi>{path.split(/[\\/]/).pop()}</bdi>
            {line !== undefined && origin !== 'unsaved' && `, line ${line.toLocaleString('en-US')}`}
          </button>
        )}
        {(origin === 'table' || origin === 'unsaved') && (
          <button class="link" onClick={() => send({ kind: 'concordance', pair })}>
            Show training sentences
          </button>
        )}
      </div>
    </div>
  );
}

/** Makes the arrow keys move among the buttons of a group, of which only one is a stop of the Tab key. */
export function moveByArrows(event: KeyboardEvent): void {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!step) return;
  const buttons = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const next = buttons[buttons.indexOf(event.target as HTMLButtonElement) + step];
  event.preventDefault();
  next?.focus();
  next?.click();
}
