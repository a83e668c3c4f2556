/** Tells from a file's first part which kind of bitext it is, and which encoding it declares. */
import { isAscii, isUtf8 } from 'node:buffer';
import { readBytes } from '../io/bytes';
import { decodeText } from '../io/decode';
import type { TextSource } from '../io/textSource';
import { InputError, type Notify } from '../problem';
import type { BitextFormat } from './pair';

const HEAD_LENGTH = 1 << 18;

/** The text of a source as it is, with its own line ends and accents, for parsers that count characters. */
export async function* readText(source: TextSource, notify: Notify): AsyncGenerator<string> {
  let line = 1;
  const lineEnds = (text: string): number => text.split('\n').length - 1;
  const undecodable = (before: string): InputError =>
    new InputError({
      code: 'text/bad-encoding',
      file: source.name,
      line: line + lineEnds(before),
      message: "This line has bytes that are not text in the file's encoding.",
      remedy: 'Name the encoding with --encoding, or save the whole file as UTF-8.',
    });
  for await (const piece of decodeText(source, notify, undecodable)) {
    line += lineEnds(piece);
    yield piece;
  }
}

/** The start of the text, without a byte-order mark. */
export async function readHead(source: TextSource): Promise<string> {
  let head = '';
  for await (const piece of readText(source, () => undefined)) if ((head += piece).length >= HEAD_LENGTH) break;
  return head.slice(0, HEAD_LENGTH).replace(/^\ufeff/, '');
}

/** The encoding in an XML declaration or a PO header, unless it is one of Unicode's, which the bytes show. */
export async function declaredEncoding(head: string): Promise<string | undefined> {
  const declaration = /^\s*<\?xml[^>]{1,200}encoding\s*=\s*["']([\w.:-]+)/.exec(head);
  const name = (declaration ?? /^"Content-Type:[^"\n]{0,80}charset=([\w.:-]+)/im.exec(head))?.[1];
  if (name === undefined || /^(?:utf|ucs|unicode)/i.test(name)) return undefined;
  return (await import('iconv-lite')).default.encodingExists(name) ? name : undefined;
}

/** The source with the encoding that it declares. A file that was saved again as UTF-8 often keeps its old declaration. */
export async function withDeclaredEncoding(source: TextSource): Promise<TextSource> {
  if (source.text !== undefined || source.encoding !== undefined) return source;
  let encoding: string | undefined;
  for await (const block of readBytes(source)) {
    encoding ??= await declaredEncoding(block.toString('latin1'));
    if (encoding === undefined) return source;
    if (isAscii(block)) continue;
    // The block may end inside a character.
    const isUnicode = [0, 1, 2, 3].some((cut) => {
      const whole = block.subarray(0, block.length - cut);
      return isUtf8(whole) && !isAscii(whole);
    });
    if (isUnicode) return source;
    // Letters beyond ASCII show that the file is not what it says, and so are left to detection.
    return /ascii/i.test(encoding) ? source : { ...source, encoding };
  }
  return { ...source, encoding };
}

/** TMX, XLIFF or PO, if the text begins as one of them does. */
export function translationFormatOf(head: string): 'tmx' | 'xliff' | 'po' | undefined {
  if (/^\s*<(?:\?xml|!|(?:\w+:)?(?:tmx|xliff)[\s>])/.test(head)) {
    const root = /<(?:!DOCTYPE\s+)?(?:\w+:)?(tmx|xliff)[\s>[]/.exec(head)?.[1];
    return root === 'tmx' || root === 'xliff' ? root : undefined;
  }
  const first = head.split(/[\r\n]+/).find((line) => !/^\s*(?:#|$)/.test(line));
  return /^\s*msg(?:id|ctxt)\s*"/.test(first ?? '') ? 'po' : undefined;
}

/** Anything that is not recognised is taken for CSV, whose reader refuses it if it has no columns. */
export function bitextFormatOf(head: string): BitextFormat {
  const format = translationFormatOf(head);
  if (format) return format;
  const lines = head.split(/[\r\n]+/, 1000).filter((line) => line.trim() !== '');
  const [bars, tabs] = ['|||', '\t'].map((mark) => lines.filter((line) => line.includes(mark)).length);
  if (bars > 0 && bars >= lines.length / 2 && bars >= tabs) return 'bars';
  return tabs > 0 && tabs >= lines.length / 2 ? 'tsv' : 'csv';
}
