import { InputError, LineTally, type Notify } from '../problem';
import { decodeText } from './decode';
import type { TextSource } from './textSource';

/** In UTF-16 code units. It keeps a file with no line ends from filling memory. */
export const MAX_LINE_LENGTH = 1 << 24;

/** Characters that some programs take for a line end, and that parallel files must not be split at. */
const INNER_BREAKS = /[\r\v\f\x85\u2028\u2029]/g;
/** No text below U+0300 changes under NFC. */
const BEYOND_LATIN = /[\u0300-\uffff]/;

/**
 * The one way to read a text file: streamed, as batches of lines without their ends.
 * Gzip, encodings, byte-order marks, CRLF and decomposed accents are dealt with here, so parsers see clean text.
 */
export async function* readLines(source: TextSource, notify: Notify): AsyncGenerator<string[]> {
  const file = source.name;
  const innerBreaks = new LineTally();
  let lineCount = 0;
  let pending = '';
  let lineEnd: '\n' | '\r' | undefined;

  const undecodable = (textBefore: string): InputError =>
    new InputError({
      code: 'text/bad-encoding',
      file,
      line: lineCount + (pending + textBefore).split(lineEnd ?? '\n').length,
      message: "This line has bytes that are not text in the file's encoding.",
      remedy: 'Name the encoding with --encoding, or save the whole file as UTF-8.',
    });

  const toLines = (text: string): string[] => {
    if (BEYOND_LATIN.test(text)) text = text.normalize('NFC').replace(/^\ufeff/gm, '');
    const lines = text.split(lineEnd ?? '\n');
    if (text.search(INNER_BREAKS) >= 0) {
      for (let i = 0; i < lines.length; i++) {
        let end = lines[i].length;
        while (lines[i].charCodeAt(end - 1) === 0x0d) end--;
        const line = lines[i].slice(0, end);
        lines[i] = line.replace(INNER_BREAKS, ' ');
        if (lines[i] !== line) innerBreaks.add(lineCount + i + 1);
      }
    }
    lineCount += lines.length;
    return lines;
  };

  for await (const piece of decodeText(source, notify, undecodable)) {
    pending += piece;
    if (lineEnd === undefined && piece.includes('\n')) lineEnd = '\n';
    if (lineEnd === undefined && pending.length > 1 << 20 && piece.slice(0, -1).includes('\r')) lineEnd = '\r';
    const inPiece = lineEnd === undefined ? -1 : piece.lastIndexOf(lineEnd);
    if (inPiece >= 0) {
      const cut = pending.length - piece.length + inPiece;
      const whole = pending.slice(0, cut);
      pending = pending.slice(cut + 1);
      yield toLines(whole);
    } else if (pending.length > MAX_LINE_LENGTH) {
      throw new InputError({
        code: 'text/line-too-long',
        file,
        line: lineCount + 1,
        message: `This line is longer than ${MAX_LINE_LENGTH.toLocaleString('en-US')} characters.`,
        remedy: 'Put one sentence or entry on each line.',
      });
    }
  }
  lineEnd ??= '\r';
  if (pending !== '' && pending !== '\ufeff') yield toLines(pending.endsWith(lineEnd) ? pending.slice(0, -1) : pending);

  if (innerBreaks.count > 0) {
    notify({
      code: 'text/inner-line-break',
      severity: 'warning',
      file,
      line: innerBreaks.lines[0],
      message: `A carriage return or other line separator inside a line was read as a space (${innerBreaks}).`,
      remedy: 'Remove it, since other programs may count it as a line end.',
    });
  }
}

/** Calls `visit` with each line and its 1-based number, and returns the number of lines. */
export async function forEachLine(
  source: TextSource,
  notify: Notify,
  visit: (line: string, lineNumber: number) => void,
): Promise<number> {
  let count = 0;
  for await (const lines of readLines(source, notify)) for (const line of lines) visit(line, ++count);
  return count;
}

/** For files that are small by nature, such as settings and test sets. */
export async function readAllLines(source: TextSource, notify: Notify): Promise<string[]> {
  const all: string[] = [];
  await forEachLine(source, notify, (line) => all.push(line));
  return all;
}
