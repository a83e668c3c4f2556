import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ExplainedPhrase, Explanation, SpanOptions } from '../../../../server/src/model/explain/explanation';
import { decimal, directionOf, moveByArrows, PairCard, Words } from './parts';

/** How many of a span's options show until it is opened. */
const FOLDED = 3;

const keyOf = ({ start, end }: SpanOptions): string => `${start}-${end}`;

/** The options of each span, under the source words that they translate. Those that the translation uses are marked. */
export function Options({ explanation, used }: { explanation: Explanation; used: ExplainedPhrase[] }): JSX.Element {
  const { words, options: spans } = explanation;
  const [picked, setPicked] = useState<{ span: string; target: string }>();
  const open = spans.find((span) => keyOf(span) === picked?.span);
  const option = open?.options.find(({ target }) => target === picked?.target);
  const ordered = [...spans].sort((a, b) => a.end - a.start - (b.end - b.start) || a.start - b.start);

  return (
    <>
      <p class="muted">
        What the search could choose from, with each option’s estimated score. Select one to see the rest.
      </p>
      <div class="scroller" dir={directionOf(words)}>
        <div
          class="grid"
          role="toolbar"
          aria-label="Translation options"
          style={{ gridTemplateColumns: `repeat(${words.length}, auto)` }}
          onKeyDown={moveByArrows}
        >
          {words.map((word) => (
            <div class="word">
              <Words text={word} />
            </div>
          ))}
          {ordered.map((span, place) => {
            const { start, end, options, leftOut } = span;
            const usedHere = used.find((phrase) => phrase.start === start && phrase.end === end)?.target;
            const shown = options.filter(({ target }, rank) => span === open || rank < FOLDED || target === usedHere);
            return (
              <div class="span" key={keyOf(span)} style={{ gridColumn: `${start + 1} / ${end + 1}` }}>
                {shown.map((each, rank) => (
                  <button
                    key={`${options.indexOf(each)}`}
                    class={`option${each.target === usedHere ? ' used' : ''}`}
                    aria-pressed={each === option}
                    tabIndex={(option ? each === option : place + rank === 0) ? 0 : -1}
                    onClick={() => setPicked({ span: keyOf(span), target: each.target })}
                  >
                    <Words text={each.target} /> <small dir="ltr">{decimal(each.estimate, false, 1)}</small>
                  </button>
                ))}
                {options.length > shown.length && <small dir="ltr">{options.length - shown.length} more</small>}
                {span === open && leftOut > 0 && <small dir="ltr">{leftOut} more left out of the search</small>}
              </div>
            );
          })}
        </div>
      </div>
      {option && <PairCard pair={option} score={`estimate ${decimal(option.estimate)}`} />}
    </>
  );
}
