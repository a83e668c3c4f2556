/** How the text of a file is written as bytes, so that it can be saved the way that it came. */
import { open } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { isGzip, readBytes } from '../../formats/io/bytes';
import { decodeText } from '../../formats/io/decode';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';

export type FileSource = TextSource & { path: string };

export interface Spelling {
  gzip: boolean;
  /** Undefined for UTF-8. */
  encoding?: string;
  /** Whether the decoder took a byte-order mark away. That of UTF-8 stays in the text. */
  droppedMark: boolean;
  lineEnd: '\n' | '\r\n' | '\r';
}

const WIDE_ENCODINGS = ['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'];

/**
 * The text of a file in pieces, as every reader decodes it, but with its line ends.
 * It sets `spelling.encoding` if the file turns out not to be UTF-8.
 */
export function decodedPieces(source: FileSource, spelling: Pick<Spelling, 'encoding'>): AsyncGenerator<string> {
  return decodeText(
    source,
    ({ code, message }) => {
      if (code === 'text/legacy-encoding') spelling.encoding = /read as (\S+)\.$/.exec(message)?.[1];
    },
    () =>
      new InputError({
        code: 'text/bad-encoding',
        file: source.name,
        message: 'This file has bytes that are not text in its encoding.',
        remedy: 'Run `phrasebench check` on it to find the line, or name the encoding in phrasebench.encoding.',
      }),
  );
}

async function firstOf<T>(items: AsyncIterable<T>): Promise<T | undefined> {
  for await (const item of items) return item;
  return undefined;
}

/** What the start of a file shows. A legacy encoding may show only later: see `decodedPieces`. */
export async function spellingOf(source: FileSource): Promise<Spelling> {
  const file = await open(source.path);
  const { buffer } = await file.read(Buffer.alloc(2), 0, 2, 0).finally(() => file.close());
  const spelling: Spelling = { gzip: isGzip(buffer), droppedMark: false, lineEnd: '\n' };
  if (source.encoding && !/^utf-?8$/i.test(source.encoding)) spelling.encoding = source.encoding;

  const text = (await firstOf(decodedPieces(source, spelling))) ?? '';
  if (text.includes('\n')) spelling.lineEnd = text[text.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n';
  else if (text.includes('\r')) spelling.lineEnd = '\r';

  const head = (await firstOf(readBytes(source)))?.subarray(0, 1024);
  if (head?.includes(0)) {
    const iconv = (await import('iconv-lite')).default;
    const wide = WIDE_ENCODINGS.find((name) => iconv.decode(head, name).startsWith(text.slice(0, 32)));
    spelling.encoding = wide ?? spelling.encoding;
    spelling.droppedMark = !!wide && iconv.decode(head, wide, { stripBOM: false }).startsWith('\ufeff');
  }
  return spelling;
}

/** Turns pieces of UTF-8, cut anywhere, into the bytes of the file. */
export async function encoderFor({ encoding, droppedMark, gzip }: Spelling): Promise<(utf8: Buffer) => Buffer> {
  const pack = (bytes: Buffer): Buffer => (gzip ? gzipSync(bytes) : bytes);
  if (encoding === undefined) return pack;
  const iconv = (await import('iconv-lite')).default;
  const decoder = iconv.getDecoder('utf8', { stripBOM: false });
  const encoder = iconv.getEncoder(encoding, { addBOM: droppedMark });
  return (utf8) => pack(encoder.write(decoder.write(utf8)));
}

export async function canSpell(text: string, { encoding }: Spelling): Promise<boolean> {
  if (encoding === undefined) return true;
  const iconv = (await import('iconv-lite')).default;
  return iconv.decode(iconv.encode(text, encoding), encoding) === text;
}

/** The byte that ends a line. */
export const breakOf = ({ lineEnd }: Spelling): number => (lineEnd === '\r' ? 0x0d : 0x0a);

/** The lines of a stretch of whole lines, cleaned as `readLines` cleans them. */
export function splitLines(bytes: Buffer, spelling: Spelling): string[] {
  let text = bytes.toString();
  if (/[\u0300-\uffff]/.test(text)) text = text.normalize('NFC').replace(/^\ufeff/gm, '');
  const lines = text.split(String.fromCharCode(breakOf(spelling)));
  if (bytes[bytes.length - 1] === breakOf(spelling) || bytes.length === 0) lines.pop();
  if (!/[\r\v\f\x85\u2028\u2029]/.test(text)) return lines;
  return lines.map((line) => line.replace(/\r+$/, '').replace(/[\r\v\f\x85\u2028\u2029]/g, ' '));
}
