import { headerField, isCredits, poLanguages, readPoEntries, singularForm, type PoEntry } from '../../formats/po';
import type { Gap, TextEdit } from './gaps';
import { textOf } from './message';

const PRINTF_FLAG =
  /^(?:c|c\+\+|objc|python|php|perl|awk|lua|ruby|tcl|javascript|java-printf|go|boost|gcc-internal)-format$/;
const LINE_WIDTH = 79;

/** The entries of a PO file that have an empty `msgstr`. */
export async function findPoGaps(text: string, file: string): Promise<Gap[]> {
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? (text.includes('\r') ? '\r' : '\n');
  const lines = text.split(lineEnd.slice(-1));
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length + 1);
  /** From the first character of one line that is not blank to the last of another. */
  const rangeOf = (first: number, last: number): Omit<TextEdit, 'text'> => ({
    start: starts[first - 1] + lines[first - 1].length - lines[first - 1].trimStart().length,
    end: starts[last - 1] + lines[last - 1].trimEnd().length,
  });
  const fuzzyFlag = ({ flags, flagLine }: PoEntry): TextEdit[] => {
    if (flags.includes('fuzzy')) return [];
    const { start } = rangeOf(flagLine, flagLine);
    if (!text.startsWith('#,', start)) return [{ start, end: start, text: `#, fuzzy${lineEnd}` }];
    return [{ start: start + 2, end: start + 2, text: flags.some(Boolean) ? ' fuzzy,' : ' fuzzy' }];
  };

  const gaps: Gap[] = [];
  let header: PoEntry | undefined;
  for await (const entries of readPoEntries([lines], file)) {
    for (const entry of entries) {
      if (entry.kind === 'header') header ??= entry;
      const empty = entry.forms.filter((form) => form.text === '');
      if (entry.kind !== 'message' || empty.length === 0 || isCredits(entry)) continue;
      const fill: Gap['fill'] = (translations) => [
        ...fuzzyFlag(entry),
        ...empty.map(({ line, lastLine }, i) => {
          const { start, end } = rangeOf(line, lastLine);
          const quote = text.indexOf('"', start);
          return { start: quote, end, text: quoted(textOf(translations[i]), quote - start).join(lineEnd) };
        }),
      ];
      const messages = empty.map((form) => [sourceOfForm(entry, entry.forms.indexOf(form), header)]);
      const isPrintf = entry.flags.some((flag) => PRINTF_FLAG.test(flag));
      gaps.push({ line: entry.line, messages, isPrintf, fill, ...poLanguages(header) });
    }
  }
  return gaps;
}

function sourceOfForm({ msgid, msgidPlural, forms }: PoEntry, form: number, header: PoEntry | undefined): string {
  if (msgidPlural === undefined) return msgid;
  if (form !== singularForm(header, forms.length)) return msgidPlural;
  // In Russian the form for 1 also serves 21, so it needs the number even where English says "one file".
  const servesMore = /n\s*%\s*100?\s*(?:==\s*1|!=\s*1)\b/.test(headerField(header, 'Plural-Forms') ?? '');
  return servesMore && !/[%{]/.test(msgid) && /[%{]/.test(msgidPlural) ? msgidPlural : msgid;
}

const ESCAPES: Record<string, string> = {
  '"': '"',
  '\\': '\\',
  '\n': 'n',
  '\t': 't',
  '\r': 'r',
  '\x07': 'a',
  '\b': 'b',
  '\f': 'f',
  '\v': 'v',
};

/** The lines of a string as gettext writes it, when it begins at `column`. */
function quoted(text: string, column: number): string[] {
  const escape = (character: string): string =>
    `\\${ESCAPES[character] ?? character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  const rows: string[] = [];
  for (const line of text.split(/(?<=\n)/)) {
    rows.push('');
    for (const word of line.replace(/["\\]|[^ -\uffff]/g, escape).split(/(?<= )(?! )/)) {
      if (rows[rows.length - 1] !== '' && rows[rows.length - 1].length + word.length + 2 > LINE_WIDTH) rows.push('');
      rows[rows.length - 1] += word;
    }
  }
  const fits = rows.length === 1 && column + rows[0].length + 2 <= LINE_WIDTH;
  return (fits ? rows : ['', ...rows]).map((row) => `"${row}"`);
}
