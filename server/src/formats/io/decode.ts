import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, type Notify } from '../problem';
import { binaryFileError, refuseKnownBinary } from './binaryFiles';
import { readBytes, withHead } from './bytes';
import type { Guess } from './legacyEncoding';
import type { TextSource } from './textSource';
import { HEAD_BYTES, isNarrowText, markedEncoding, wholeCharacters, wideEncoding } from './wideEncoding';

/** How far past the first byte that is not UTF-8 a file is read before its encoding is settled. */
const LOOKAHEAD_BYTES = 8 << 20;
/** A small letter and then the UTF-8 of an accented letter or a quotation mark, as a Latin code page shows them. */
const UTF8_AS_LATIN = /[a-z](?:Ã[\xa0-\xbfŸ]|â€)/;

type Undecodable = (textBefore: string) => InputError;

/**
 * The text of a source, in pieces of any size. UTF-8 is assumed until a byte contradicts it.
 * `undecodable` makes the error for text that is in no one encoding, given the part of the piece before the fault.
 */
export async function* decodeText(
  source: TextSource,
  notify: Notify,
  undecodable: Undecodable,
): AsyncGenerator<string> {
  // DOS programs end a file with Ctrl-Z.
  let held = '';
  for await (const piece of source.text === undefined ? decodeBytes(source, notify, undecodable) : [source.text]) {
    if (piece === '') continue;
    const text = held + piece;
    held = text.endsWith('\x1a') ? '\x1a' : '';
    yield held ? text.slice(0, -1) : text;
  }
}

const isTyped = ({ path }: TextSource): boolean => path === undefined && process.stdin.isTTY;

/** A line of plain text is enough, so that a program that sends one and waits for the answer gets it. */
function showsEncoding(head: Buffer): boolean {
  return head.length >= HEAD_BYTES || (head.includes(0x0a) && isNarrowText(head));
}

async function* decodeBytes(source: TextSource, notify: Notify, undecodable: Undecodable): AsyncGenerator<string> {
  const blocks = withHead(
    readBytes(source),
    (head) => showsEncoding(head) || ((!!source.encoding || isTyped(source)) && head.includes(0x0a)),
  );
  const decodeAs = async function* (encoding: string, first: Buffer[], fault = /\ufffd/): AsyncGenerator<string> {
    const decoder = await decoderFor(encoding, source.name);
    const checked = (text: string): string => {
      const at = text.search(fault);
      if (at >= 0) throw undecodable(text.slice(0, at));
      return text;
    };
    for (const block of first) yield checked(decoder.write(block));
    for await (const block of blocks) yield checked(decoder.write(block));
    yield checked(decoder.end() ?? '');
  };

  try {
    let next = await blocks.next();
    if (next.done) return;
    const named = encodingOfHead(next.value, source);
    if (named !== undefined && !/^utf-?8$/i.test(named)) return yield* decodeAs(named, [next.value]);

    let isUnicode = named !== undefined;
    let rest: Buffer = Buffer.alloc(0);
    for (; !next.done; next = await blocks.next()) {
      rest = rest.length > 0 ? Buffer.concat([rest, next.value]) : next.value;
      // Until it is known to be UTF-8, a word stays whole: a few legacy bytes can be valid by chance.
      const whole = rest.subarray(0, isUnicode ? wholeCharacters(rest) : wholeWords(rest));
      if (isAscii(whole)) yield whole.toString('latin1');
      else if (!isUtf8(whole)) break;
      else {
        isUnicode = true;
        yield whole.toString();
      }
      rest = rest.subarray(whole.length);
    }
    if (isUtf8(rest)) return yield rest.toString();
    if (isUnicode || isMostlyUtf8(rest)) throw undecodable(validPrefix(rest));

    const ahead = [rest];
    const guess = await guessEncoding(ahead, blocks, source);
    if (guess.encoding === undefined) throw ambiguous(guess, undecodable(validPrefix(rest)));
    notify({
      code: 'text/legacy-encoding',
      severity: guess.isSafe ? 'information' : 'warning',
      file: source.name,
      message: `This file is not UTF-8, and was read as ${guess.encoding}.`,
      remedy: `If "${guess.readings[0].example}" is misread, name the encoding with --encoding.`,
    });
    // Files that were joined from several may go on in UTF-8, which a code page would take without complaint.
    yield* decodeAs(guess.encoding, ahead, new RegExp(`\ufffd|${UTF8_AS_LATIN.source}`));
  } finally {
    await blocks.return(undefined);
  }
}

/** The encoding that the file's first bytes or the user name, if any. It refuses what is not text. */
function encodingOfHead(head: Buffer, { name, encoding }: TextSource): string | undefined {
  refuseKnownBinary(head, name);
  const hasZeros = head.subarray(0, HEAD_BYTES).includes(0);
  // One --encoding serves all the files of a command, of which some may be UTF-16.
  const isGiven = encoding !== undefined && (!hasZeros || /^(?:utf-?(?:16|32)|ucs)/i.test(encoding));
  const found = markedEncoding(head) ?? (isGiven ? encoding : wideEncoding(head));
  if (found !== undefined || !hasZeros) return found;
  const zero = head.indexOf(0);
  if (zero > 0 && isNarrowText(head.subarray(0, zero)) && isNarrowText(head.subarray(zero + 1, HEAD_BYTES))) {
    throw new InputError({
      code: 'text/binary',
      file: name,
      line: head.toString('latin1', 0, zero).split('\n').length,
      message: 'This line has a zero byte, which is found in binary files and not in text.',
      remedy: 'Remove it.',
    });
  }
  throw binaryFileError(name, 'binary', 'If it is text, name its encoding with --encoding.');
}

/** The length up to the last blank or punctuation mark, unless that is far back. */
function wholeWords(bytes: Buffer): number {
  for (let end = bytes.length; end > bytes.length - HEAD_BYTES; end--)
    if (end === 0 || bytes[end - 1] < 0x30) return end;
  return wholeCharacters(bytes);
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return (text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > text.split('\ufffd').length - 1;
}

/** The text before the first bad byte. A replacement character that is validly encoded is not one. */
function validPrefix(bytes: Buffer): string {
  const again = Buffer.from(bytes.toString());
  const bad = bytes.findIndex((byte, i) => byte !== again[i]);
  return bytes.toString('utf8', 0, bad < 0 ? bytes.length : bad);
}

/** Reads on, into `ahead`, until there is enough to judge by. */
async function guessEncoding(ahead: Buffer[], blocks: AsyncIterator<Buffer>, source: TextSource): Promise<Guess> {
  const evidence = new (await import('./legacyEncoding')).EncodingEvidence();
  let rest = ahead[0];
  for (let size = 0; size < LOOKAHEAD_BYTES; size += ahead[ahead.length - 1].length) {
    const end = rest.findLastIndex((byte) => byte < 0x30) + 1;
    evidence.add(rest.subarray(0, end));
    rest = rest.subarray(end);
    if (evidence.isAmple || rest.length > 1 << 16) break;
    // Whoever writes to a pipe may be waiting for an answer.
    if (source.path === undefined && ahead[ahead.length - 1].at(-1) === 0x0a) {
      const guess = evidence.guess(source.name);
      if (guess.isSafe || isTyped(source)) return guess;
    }
    const next = await blocks.next();
    if (next.done) break;
    ahead.push(next.value);
    rest = Buffer.concat([rest, next.value]);
  }
  evidence.add(rest);
  return evidence.guess(source.name);
}

function ambiguous({ readings }: Guess, undecodable: InputError): InputError {
  if (readings.length < 2) return undecodable;
  const choices = readings.map(({ encoding, example }) => `${encoding} ("${example}")`).join(' or ');
  return new InputError({
    ...undecodable.notice,
    code: 'text/ambiguous-encoding',
    message: `This file is not UTF-8, and could be ${choices}.`,
    remedy: 'Name the encoding with --encoding, or save the file as UTF-8.',
  });
}

async function decoderFor(
  encoding: string,
  file: string,
): Promise<{ write(bytes: Buffer): string; end(): string | undefined }> {
  const iconv = (await import('iconv-lite')).default;
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  throw new InputError({
    code: 'text/unknown-encoding',
    file,
    message: `There is no encoding called "${encoding as string}".`,
    remedy: 'Give --encoding a name such as utf-8, windows-1252, gbk or shift_jis.',
  });
}
