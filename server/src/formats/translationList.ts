/** Corrections and glossaries: on each line a source text, a tab and its translation, both as people type them. */
import { forEachLine } from './io/lines';
import type { TextSource } from './io/textSource';
import { InputError, noticeOf, type Notify, type Problem } from './problem';

export interface ListedTranslation {
  source: string;
  target: string;
  /** 1-based. */
  line: number;
}

/** A text as one field of a list holds it. Two texts that differ only in this respect are the same entry. */
export function asField(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[ \t\r\n\v\f\x85\u2028\u2029]+/g, ' ')
    .trim();
}

/** A blank line gives neither an entry nor a problem. */
export function parseListLine(line: string): { entry?: Omit<ListedTranslation, 'line'>; problem?: Problem } {
  if (line.trim() === '') return {};
  const fail = (kind: string, start: number, message: string, remedy: string): { problem: Problem } => ({
    problem: { code: `translation-list/${kind}`, severity: 'error', start, end: line.length, message, remedy },
  });
  const fields = line.split('\t');
  const [source, target, ...rest] = fields.map(asField);
  if (fields.length === 1) {
    return fail('no-tab', 0, 'This line has no tab.', 'Write the source, a tab (not spaces), and its translation.');
  }
  if (source === '') return fail('empty-side', 0, 'The source is empty.', 'Write it before the tab.');
  if (rest.some((field) => field !== '')) {
    const second = fields[0].length + 1 + fields[1].length;
    return fail('extra-column', second, 'This line has more than two columns.', 'Leave only one tab in it.');
  }
  if (target === '') {
    return fail('empty-side', fields[0].length, 'The translation is empty.', 'Write it after the tab.');
  }
  return { entry: { source, target } };
}

/** Of two lines whose sources have the same `keyOf`, the later counts. */
export async function readTranslationList(
  text: TextSource,
  keyOf: (source: string) => string,
  notify: Notify,
): Promise<ListedTranslation[]> {
  const entries = new Map<string, ListedTranslation>();
  await forEachLine(text, notify, (written, line) => {
    const { entry, problem } = parseListLine(written);
    if (problem) throw new InputError(noticeOf(problem, text.name, line));
    if (!entry) return;
    const earlier = entries.get(keyOf(entry.source));
    if (earlier && earlier.target !== entry.target) {
      notify({
        code: 'translation-list/conflict',
        severity: 'warning',
        file: text.name,
        line,
        message: `Line ${earlier.line} translates the same source differently. This later line is the one that counts.`,
        remedy: 'Delete one of the two.',
      });
    }
    entries.set(keyOf(entry.source), { ...entry, line });
  });
  return [...entries.values()];
}

/** The lines of a list with `entry` in place of those for the same source, and its 1-based line among them. */
export function withEntry(
  lines: readonly string[],
  { source, target }: Omit<ListedTranslation, 'line'>,
  keyOf: (source: string) => string,
): { lines: string[]; line: number } {
  const isSame = (line: string): boolean => keyOf(asField(line.split('\t')[0])) === keyOf(source);
  const first = lines.findIndex(isSame);
  const kept = lines.filter((line) => !isSame(line));
  const at = first < 0 ? kept.length : first;
  kept.splice(at, 0, `${source}\t${target}`);
  return { lines: kept, line: at + 1 };
}
