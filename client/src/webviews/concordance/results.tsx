import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type * as model from '../../../../server/src/model/concordance/concordance';
import type { ShownWord } from '../../../../server/src/model/concordance/spelling';
import { counted } from '../../workbench/wording';
import { post } from '../shared/host';
import type { Found, FromConcordance } from './messages';

const SIDES = ['source', 'target'] as const;
const FIRST_TRANSLATIONS = 12;

const number = (value: number): string => value.toLocaleString('en-US');

function refine({ query, result }: Found, changes: Partial<model.ConcordanceQuery>): void {
  post<FromConcordance>({ kind: 'search', query: { ...query, side: result.side, skip: 0, ...changes } });
}

export function Results({ found }: { found: Found }): JSX.Element {
  const { phrase, side, occurrences, sentences, translations, matches, lines } = found.result;
  const other = side === 'source' ? 'target' : 'source';
  return (
    <>
      <h1>
        <bdi>{phrase}</bdi>
      </h1>
      <p class="summary muted" role="status">
        {sentences === 0
          ? `No ${occurrences[other] > 0 ? side : 'training'} sentence holds this phrase. Try fewer words.`
          : `${counted(occurrences[side], 'occurrence')} in ${counted(sentences, `${side} sentence`)}`}{' '}
        {occurrences[other] > 0 && (
          <button class="link" onClick={() => refine(found, { side: other, translation: undefined, only: undefined })}>
            {number(occurrences[other])} in the {other} text
          </button>
        )}
      </p>
      {sentences > 0 && translations.length > 0 && <Translations key={phrase} found={found} />}
      {sentences > 0 && translations.length === 0 && (
        <p class="muted">This corpus has no alignment, so translations are not marked.</p>
      )}
      {sentences > 0 && matches === 0 && <p>No training sentence yields this phrase pair.</p>}
      <ol class="lines">
        {lines.map((line, i) => (
          <Line key={i} line={line} names={found.names} />
        ))}
      </ol>
      {matches > found.query.limit && <Pager found={found} />}
    </>
  );
}

function Translations({ found }: { found: Found }): JSX.Element {
  const [expanded, setExpanded] = useState(false);
  const { only, translation } = found.query;
  const { translations, moreTranslations, occurrences, side } = found.result;
  const isChosen = (each: model.Translation): boolean =>
    each.phrase === only?.phrase && each.consistent === only.consistent;
  const shown = translations.filter(
    (each, i) => expanded || i < FIRST_TRANSLATIONS || isChosen(each) || each.phrase === translation,
  );
  return (
    <div class="translations" role="group" aria-label="Translations">
      <button aria-pressed={!only} onClick={() => refine(found, { only: undefined })}>
        All <span class="count">{number(occurrences[side])}</span>
      </button>
      {shown.map((each) => {
        const { phrase, label, consistent, count } = each;
        const share = `${Math.round((100 * count) / occurrences[side])}% of the occurrences`;
        const reason = phrase === '' ? 'The phrase has no link there.' : 'Links to other words keep it from a pair.';
        return (
          <button
            key={`${consistent} ${phrase}`}
            class={consistent ? undefined : 'loose'}
            title={consistent ? share : `${share}. ${reason}`}
            aria-pressed={isChosen(each)}
            onClick={() => refine(found, { only: isChosen(each) ? undefined : { phrase, consistent } })}
          >
            <bdi>{label || 'no link'}</bdi> <span class="count">{number(count)}</span>
          </button>
        );
      })}
      {shown.length < translations.length ? (
        <button class="link" onClick={() => setExpanded(true)}>
          {number(translations.length - shown.length + moreTranslations)} more
        </button>
      ) : (
        moreTranslations > 0 && <span class="muted">and {number(moreTranslations)} rarer ones</span>
      )}
    </div>
  );
}

function Line({ line, names }: { line: model.ConcordanceLine; names: Found['names'] }): JSX.Element {
  return (
    <li>
      <div class="place">
        {SIDES.map((side) => (
          <button
            key={side}
            class="link"
            title={`Open the ${side} sentence`}
            onClick={() => post<FromConcordance>({ kind: 'openLine', side, line: line.line })}
          >
            <bdi>{names[side]}</bdi>:{line.line}
          </button>
        ))}
        <button class="link" onClick={() => post<FromConcordance>({ kind: 'showAlignment', line: line.line })}>
          Alignment
        </button>
      </div>
      {SIDES.map((side) => (
        <Sentence key={side} side={side} words={line[side]} />
      ))}
    </li>
  );
}

function Sentence({ side, words }: { side: string; words: ShownWord[] }): JSX.Element {
  const runs: { before: string; text: string; mark: ShownWord['mark'] }[] = [];
  for (const { text, joined, mark } of words) {
    const last = runs.at(-1);
    const before = joined || !last ? '' : ' ';
    if (last && last.mark === mark) last.text += before + text;
    else runs.push({ before, text, mark });
  }
  return (
    <p class={side} dir="auto">
      {runs.map(({ before, text, mark }) => [before, mark ? <mark class={mark}>{text}</mark> : text])}
    </p>
  );
}

function Pager({ found }: { found: Found }): JSX.Element {
  const { skip = 0, limit } = found.query;
  const { matches, lines } = found.result;
  const [page, pages] = [Math.floor(skip / limit) + 1, Math.ceil(matches / limit)];
  const turnTo = (wanted: number): void =>
    refine(found, { skip: (Math.min(Math.max(Math.floor(wanted) || 1, 1), pages) - 1) * limit });
  return (
    <nav class="toolbar pager" aria-label="Pages">
      <button disabled={page === 1} onClick={() => turnTo(page - 1)}>
        Previous
      </button>
      <label>
        Page{' '}
        <input type="number" min={1} max={pages} value={page} onChange={(e) => turnTo(e.currentTarget.valueAsNumber)} />{' '}
        of {number(pages)}
      </label>
      <button disabled={page >= pages} onClick={() => turnTo(page + 1)}>
        Next
      </button>
      <span class="muted">
        {number(skip + 1)}–{number(skip + lines.length)} of {number(matches)}
      </span>
    </nav>
  );
}
