/** Searching and sorting a table. */
import { IntList, shared } from '../../engine/base/sharedArrays';
import { splitTokens } from '../../engine/text/tokens';
import { parsePhraseLine, PhraseEntry, type PhraseTableDialect } from '../../formats/phraseTable';
import type { TaskContext } from '../workers/task';
import { linesWith, type LineIndex, type Side } from './lineIndex';
import { phrasesOf, withText, type TableText } from './tableText';

export interface TableQuery {
  source?: string;
  target?: string;
  /** The phrases need only contain the text, in any case. The index cannot tell that, so the table is read through. */
  partial?: boolean;
  /** Only the lines in which the parser finds a problem. */
  faulty?: boolean;
  /** By the scores as they are written. Ties keep the order of the file, and lines without that score go last. */
  sort?: { score: number; descending: boolean };
}

const PROGRESS_LINES = 1 << 16;

/** The phrases that a query asks for, spelled as the lines are. */
export function wantedPhrases(query: TableQuery): Partial<Record<Side, string>> | undefined {
  const [source, target] = [query.source, query.target].map((typed = '') => {
    const phrase = splitTokens(typed.normalize('NFC')).join(' ');
    return (query.partial ? phrase.toLowerCase() : phrase) || undefined;
  });
  return source === undefined && target === undefined ? undefined : { source, target };
}

/** Tells whether a line has the phrases of a query. */
export function matcherOf(query: TableQuery, dialect: PhraseTableDialect): (line: string) => boolean {
  const wanted = wantedPhrases(query);
  if (wanted === undefined) return () => true;
  const [word] = (wanted.source ?? wanted.target ?? '').split(' ');
  const fits = (phrase: string, asked: string | undefined): boolean =>
    asked === undefined || (query.partial ? phrase.includes(asked) : phrase === asked);
  return (written) => {
    const line = query.partial ? written.toLowerCase() : written;
    if (!line.includes(word)) return false;
    const { source, target } = phrasesOf(line, dialect);
    return fits(source, wanted.source) && fits(target, wanted.target);
  };
}

/** The lines that are left after all that the index alone can tell; undefined for every line. */
export function candidatesOf(index: LineIndex, query: TableQuery): Int32Array | undefined {
  const wanted = query.partial ? undefined : wantedPhrases(query);
  const lines = wanted && linesWith(index, wanted);
  if (!query.faulty) return lines;
  const faulty = lines && new Set(index.faulty);
  return lines?.filter((line) => faulty?.has(line)) ?? index.faulty;
}

export interface Selection {
  index: LineIndex;
  query: TableQuery;
  candidates: Int32Array | undefined;
}

/** The candidates that match a query, in its order. It reads each of them. */
export function selectLines(
  { index, query, candidates }: Selection,
  { progress }: Pick<TaskContext, 'progress'>,
): Promise<Int32Array> {
  return withText(index, (text) => {
    const count = candidates?.length ?? index.lineCount;
    const matches = matcherOf(query.partial ? query : {}, index.dialect);
    const keys = query.sort && new SortKeys(text, query.sort, count);
    const found = new IntList();
    for (let i = 0; i < count; i++) {
      const line = candidates ? candidates[i] : i;
      if (i % PROGRESS_LINES === 0) progress(i / count);
      if (!matches(text.line(line))) continue;
      keys?.read(found.length, line);
      found.push(line);
    }
    return keys ? keys.sorted(found.view()) : found.toShared();
  });
}

class SortKeys {
  private readonly keys: Float64Array;
  private readonly entry = new PhraseEntry();

  constructor(
    private readonly text: TableText,
    private readonly sort: NonNullable<TableQuery['sort']>,
    capacity: number,
  ) {
    this.keys = new Float64Array(capacity);
  }

  read(at: number, line: number): void {
    const { entry, sort, text } = this;
    parsePhraseLine(text.line(line), text.index.dialect, entry);
    const score = sort.score < entry.scores.length ? entry.scores.values[sort.score] : NaN;
    this.keys[at] = Number.isNaN(score) ? Infinity : Math.min(sort.descending ? -score : score, Number.MAX_VALUE);
  }

  /** The keys are sorted alone, natively, and each line is then put at the first free place of its key. */
  sorted(lines: Int32Array): Int32Array {
    const ordered = this.keys.slice(0, lines.length).sort();
    const taken = new Int32Array(lines.length);
    const result = shared(Int32Array, lines.length);
    for (let i = 0; i < lines.length; i++) {
      const key = this.keys[i];
      let first = 0;
      for (let end = lines.length; first < end;) {
        const middle = (first + end) >>> 1;
        if (ordered[middle] < key) first = middle + 1;
        else end = middle;
      }
      result[first + taken[first]++] = lines[i];
    }
    return result;
  }
}
