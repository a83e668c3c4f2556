import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExplainedHypothesis, Explanation } from '../../../../server/src/model/explain/explanation';
import { decimal, moveByArrows } from './parts';

const OUTCOMES = ['pruned', 'recombined', 'kept'] as const;

/** A column for each stack, and the hypotheses of the one that is selected. */
export function Stacks({ explanation: { stacks, words } }: { explanation: Explanation }): JSX.Element {
  const [picked, setPicked] = useState(0);
  const stack = stacks[Math.min(picked, stacks.length - 1)];
  if (!stack) return <p class="muted">There is nothing to search.</p>;
  const tallest = Math.max(...stacks.map(({ kept, pruned, recombined }) => kept + pruned + recombined));
  const listedKept = stack.hypotheses.filter(({ fate }) => fate !== 'pruned').length;
  const unlisted = stack.kept + stack.pruned - stack.hypotheses.length;

  return (
    <>
      <p class="muted">
        Stack <i>n</i> holds the beginnings that translate <i>n</i> source words. Those that would go on alike are
        recombined into the best of them, and the least promising are pruned.
      </p>
      <div class="stacks scroller" role="toolbar" aria-label="Stacks" onKeyDown={moveByArrows}>
        {stacks.map((each, i) => (
          <button
            aria-pressed={each === stack}
            aria-label={`Stack ${each.covered}`}
            tabIndex={each === stack ? 0 : -1}
            onClick={() => setPicked(i)}
          >
            {OUTCOMES.map((outcome) => (
              <span class={outcome} style={{ height: `${(48 * each[outcome]) / tallest}px` }} />
            ))}
            {each.covered}
          </button>
        ))}
      </div>
      <p class="legend">
        <b>Stack {stack.covered}</b>
        {[...OUTCOMES].reverse().map((outcome) => (
          <span>
            <span class={`swatch ${outcome}`} /> {stack[outcome]} {outcome}
          </span>
        ))}
      </p>
      <table class="hypotheses">
        <thead>
          <tr>
            <th>Covers</th>
            <th>Output so far</th>
            <th class="number">Score</th>
            <th class="number">Future</th>
            <th class="number">Total</th>
            <th>Fate</th>
          </tr>
        </thead>
        <tbody>
          {stack.hypotheses.map((hypothesis, i) => (
            <Row key={`${stack.covered} ${i}`} hypothesis={hypothesis} words={words} isCut={i === listedKept} />
          ))}
        </tbody>
      </table>
      {unlisted > 0 && <p class="muted">{unlisted} less promising ones are not listed.</p>}
    </>
  );
}

function Output({ before, target }: Pick<ExplainedHypothesis, 'before' | 'target'>): JSX.Element {
  return (
    <span dir="auto">
      {before.replaceAll('￭', '·')} <b>{target.replaceAll('￭', '·')}</b>
    </span>
  );
}

function Row(props: { hypothesis: ExplainedHypothesis; words: string[]; isCut: boolean }): JSX.Element {
  const { hypothesis, words, isCut } = props;
  const { covered, last, score, future, fate, recombined, recombinedCount } = hypothesis;
  const [isOpen, setOpen] = useState(false);
  const stateOf = (i: number): string => (i >= last.start && i < last.end ? 'last' : covered.includes(i) ? 'done' : '');
  return (
    <>
      <tr class={`is-${fate}${isCut ? ' cut' : ''}`}>
        <td>
          <span class="coverage" role="img" aria-label={covered.map((i) => words[i]).join(' ')}>
            {words.map((word, i) => (
              <span class={stateOf(i)} title={word} />
            ))}
          </span>
        </td>
        <td>
          <Output {...hypothesis} />
          {recombinedCount > 0 && (
            <button class="link" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              +{recombinedCount} recombined
            </button>
          )}
        </td>
        <td class="number">{decimal(score)}</td>
        <td class="number">{decimal(future)}</td>
        <td class="number">{decimal(score + future)}</td>
        <td>{fate}</td>
      </tr>
      {isOpen &&
        recombined.map((loser) => (
          <tr class="muted">
            <td />
            <td>
              ↳ <Output {...loser} />
            </td>
            <td class="number">{decimal(loser.score)}</td>
            <td class="number">{decimal(future)}</td>
            <td class="number">{decimal(loser.score + future)}</td>
            <td>recombined</td>
          </tr>
        ))}
    </>
  );
}
