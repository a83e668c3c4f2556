import { counted, InputError, LineTally, type Notify } from '../problem';
import { decodeText } from './decode';
import type { TextSource } from './textSource';

/** In UTF-16 code units. It keeps a file with no line ends from filling memory. */
export const MAX_LINE_LENGTH = 1 << 24;

/** For a file that is held in memory whole. */
export const MAX_HELD = { lines: 5_000_000, characters: 500_000_000 };

/** Characters that some programs take for a line end, and that parallel files must not be split at. */
const INNER_BREAKS = /[\r\v\f\x85\u2028\u2029]/g;
/** No text below U+0300 changes under NFC. */
const BEYOND_LATIN = /[\u0300-\uffff]/;
/** So much text with carriage returns and no line feed has the line ends of the classic Mac. */
const LONGEST_UNDECIDED = 1 << 20;

/** NFC. Sorting a run of accents takes quadratic time, so one far longer than any script needs is done in parts. */
export function composed(text: string): string {
  const run = /\p{M}{64}/uy;
  let hasRun = false;
  // A long run is met by looking at every 256th place, which costs far less than the normalising.
  for (let at = 0; at < text.length && !hasRun; at += 256) {
    run.lastIndex = at;
    hasRun = run.test(text);
  }
  if (!hasRun) return text.normalize('NFC');
  return text
    .split(/(\p{M}{64})/u)
    .map((part) => part.normalize('NFC'))
    .join('');
}

/** One carriage return inside a file's only line is a stray; several are its line ends. */
function hasMacLines(text: string): boolean {
  const inner = /\r[^\r\n]/g;
  return inner.test(text) && inner.test(text);
}

/**
 * The one way to read a text file: streamed, as batches of lines without their ends.
 * Gzip, encodings, byte-order marks, CRLF and decomposed accents are dealt with here, so parsers see clean text.
 */
export async function* readLines(source: TextSource, notify: Notify): AsyncGenerator<string[]> {
  const file = source.name;
  const [innerBreaks, replaced] = [new LineTally(), new LineTally()];
  let lineCount = 0;
  let pending = '';
  let lineEnd: '\n' | '\r' | undefined;
  /** Among CR line ends, a line feed ends a line too. */
  const split = (text: string, end = lineEnd): string[] => text.split(end === '\r' ? /\r\n?|\n/ : '\n');

  const undecodable = (textBefore: string): InputError => {
    const text = pending + textBefore;
    return new InputError({
      code: 'text/bad-encoding',
      file,
      line: lineCount + split(text, lineEnd ?? (text.includes('\n') ? '\n' : '\r')).length,
      message: "This line has bytes that are not text in the file's encoding.",
      remedy: 'Name the encoding with --encoding, or save the whole file as UTF-8.',
    });
  };
  const tooLong = (linesBefore: number): InputError =>
    new InputError({
      code: 'text/line-too-long',
      file,
      line: linesBefore + 1,
      message: `This line is longer than ${MAX_LINE_LENGTH.toLocaleString('en-US')} characters.`,
      remedy: 'Put one sentence or entry on each line.',
    });

  /** Takes text that ends at the end of a line. */
  const toLines = (text: string): string[] => {
    const isWide = BEYOND_LATIN.test(text);
    if (isWide) text = composed(text).replace(/^\ufeff/gm, '');
    const lines = split(text);
    if (lines.at(-1) === '') lines.pop();
    const overlong = text.length > MAX_LINE_LENGTH ? lines.findIndex((line) => line.length > MAX_LINE_LENGTH) : -1;
    if (overlong >= 0) throw tooLong(lineCount + overlong);
    if (isWide && text.includes('\ufffd')) {
      lines.forEach((line, i) => line.includes('\ufffd') && replaced.add(lineCount + i + 1));
    }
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

  let hasFeed = false;
  for await (let piece of decodeText(source, notify, undecodable)) {
    pending += piece;
    if (lineEnd === undefined) {
      hasFeed ||= piece.includes('\n');
      // A line feed may yet prove to be the one that an editor put at the end of a Mac file.
      const mayBeMac = (): boolean => pending.indexOf('\n') === pending.length - 1 && hasMacLines(pending);
      if (hasFeed && !mayBeMac()) lineEnd = '\n';
      else if (pending.length > LONGEST_UNDECIDED && piece.slice(0, -1).includes('\r')) lineEnd = '\r';
      if (lineEnd !== undefined) piece = pending;
    }
    // A carriage return at the very end may be half of a CRLF.
    const lastReturn = lineEnd === '\r' ? piece.slice(0, -1).lastIndexOf('\r') : -1;
    const inPiece = lineEnd === undefined ? -1 : Math.max(piece.lastIndexOf('\n'), lastReturn);
    if (inPiece >= 0) {
      const cut = pending.length - piece.length + inPiece + 1;
      const whole = pending.slice(0, cut);
      pending = pending.slice(cut);
      yield toLines(whole);
    } else if (pending.length > MAX_LINE_LENGTH) throw tooLong(lineCount);
  }
  lineEnd ??= '\r';
  if (pending !== '' && pending !== '\ufeff') yield toLines(pending);

  const warn = (code: string, tally: LineTally, message: string, remedy: string): void => {
    if (tally.count === 0) return;
    notify({ code, severity: 'warning', file, line: tally.lines[0], message: `${message} (${tally}).`, remedy });
  };
  warn(
    'text/inner-line-break',
    innerBreaks,
    'A carriage return or other line separator inside a line was read as a space',
    'Remove it, since other programs may count it as a line end.',
  );
  warn(
    'text/replacement-character',
    replaced,
    'The text holds U+FFFD, the mark of a character that an earlier program lost',
    'Go back to the original file, or mend or remove those lines.',
  );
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
  let characters = 0;
  await forEachLine(source, notify, (line) => {
    characters += line.length;
    if (all.push(line) <= MAX_HELD.lines && characters <= MAX_HELD.characters) return;
    throw new InputError({
      code: 'text/too-large',
      file: source.name,
      message: `This file has to be held in memory, and has more than ${counted(MAX_HELD.lines, 'line')} or ${counted(MAX_HELD.characters, 'character')}.`,
      remedy: 'Check that it is the right file, or split it.',
    });
  });
  return all;
}
