/** Corrections and glossaries: on each line a source text, a tab and its translation, both as people type them. */
import { composed, forEachLine } from './io/lines';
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
  return composed(text)
    .replace(/[ \t\r\n\v\f\x85\u2028\u2029]+/g, ' ')
    .trim();
}

export interface ListRules {
  /** Two lines with the same key are about the same source. */
  keyOf(source: string): string;
  /** Whether quotes around both fields of a line are a spreadsheet's. Around sentences they may be speech. */
  dropsQuotes: boolean;
}

const QUOTED = /^"(?:[^"]|"")*"$/;

/** A spreadsheet puts a field that has quotes in quotes, and doubles its own. Nobody types that. */
function isSpreadsheetQuoted(field: string): boolean {
  return QUOTED.test(field) && field.slice(1, -1).includes('""');
}

function fieldsOf(line: string, { dropsQuotes }: ListRules): string[] {
  const fields = line.split('\t').map(asField);
  const areAllQuoted = dropsQuotes && fields.every((field) => field === '' || QUOTED.test(field));
  return fields.map((field) =>
    areAllQuoted || isSpreadsheetQuoted(field) ? field.slice(1, -1).replaceAll('""', '"').trim() : field,
  );
}

/** A blank line gives neither an entry nor a problem. */
function parseListLine(line: string, rules: ListRules): { entry?: Omit<ListedTranslation, 'line'>; problem?: Problem } {
  if (line.trim() === '') return {};
  const fail = (kind: string, start: number, message: string, remedy: string): { problem: Problem } => ({
    problem: { code: `translation-list/${kind}`, severity: 'error', start, end: line.length, message, remedy },
  });
  const fields = line.split('\t');
  const [source, target, ...rest] = fieldsOf(line, rules);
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

/** Of two lines for the same source, the later counts. */
export async function readTranslationList(
  text: TextSource,
  rules: ListRules,
  notify: Notify,
): Promise<ListedTranslation[]> {
  const entries = new Map<string, ListedTranslation>();
  await forEachLine(text, notify, (written, line) => {
    const { entry, problem } = parseListLine(written, rules);
    if (problem) throw new InputError(noticeOf(problem, text.name, line));
    if (!entry) return;
    const earlier = entries.get(rules.keyOf(entry.source));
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
    entries.set(rules.keyOf(entry.source), { ...entry, line });
  });
  return [...entries.values()];
}

/** The lines of a list with `entry` in place of those for the same source, and its 1-based line among them. */
export function withEntry(
  lines: readonly string[],
  { source, target }: Omit<ListedTranslation, 'line'>,
  rules: ListRules,
): { lines: string[]; line: number } {
  const isSame = (line: string): boolean => rules.keyOf(fieldsOf(line, rules)[0]) === rules.keyOf(source);
  const written = (field: string): string =>
    isSpreadsheetQuoted(field) || (rules.dropsQuotes && QUOTED.test(field))
      ? `"${field.replaceAll('"', '""')}"`
      : field;
  const first = lines.findIndex(isSame);
  const kept = lines.filter((line) => !isSame(line));
  const at = first < 0 ? kept.length : first;
  kept.splice(at, 0, `${written(source)}\t${written(target)}`);
  return { lines: kept, line: at + 1 };
}
