import { readBytes } from '../../formats/io/bytes';
import type { TextSource } from '../../formats/io/textSource';
import { readText, withDeclaredEncoding } from '../../formats/pairs/recognize';
import { InputError, type Notify } from '../../formats/problem';
import { withRereadable } from '../bitext/rereadable';

/** After decompression. */
export const MAX_FILL_BYTES = 200 << 20;

export interface ExactText {
  text: string;
  encoding: string;
  /** Gives the file's own bytes for `text`, so that a change to it touches no others. */
  encode(text: string): Buffer;
}

/** The whole text of a file, with the way to save it again. */
export function readExactText(given: TextSource, notify: Notify): Promise<ExactText> {
  return withRereadable(given, async (source) => {
    const refusal = (code: string, message: string, remedy: string): InputError =>
      new InputError({ code: `fill/${code}`, file: source.name, message, remedy });
    const blocks: Buffer[] = [];
    let size = 0;
    for await (const block of readBytes(source)) {
      blocks.push(block);
      if ((size += block.length) <= MAX_FILL_BYTES) continue;
      throw refusal('too-large', `This file is larger than ${MAX_FILL_BYTES >> 20} MB.`, 'Split it into several.');
    }
    const bytes = Buffer.concat(blocks.splice(0));
    const declared = await withDeclaredEncoding(source);
    let text = '';
    for await (const piece of readText(declared, notify)) text += piece;
    text = text.replace(/^\ufeff/, '');

    const iconv = (await import('iconv-lite')).default;
    const fitting = (encodings: (string | undefined)[]): ExactText | undefined => {
      for (const encoding of encodings.filter((name) => name !== undefined && iconv.encodingExists(name)) as string[]) {
        for (const addBOM of [false, true]) {
          const encode = (changed: string): Buffer => iconv.encode(changed, encoding, { addBOM });
          if (encode(text).equals(bytes)) return { text, encoding, encode };
        }
      }
      return undefined;
    };
    const exact =
      fitting([declared.encoding, 'utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be', 'windows-1252']) ??
      fitting((await import('chardet')).analyse(bytes.subarray(0, 1 << 20)).map(({ name }) => name));
    if (exact) return exact;
    const message = 'This file cannot be saved again in its own encoding without changing other bytes.';
    throw refusal('encoding', message, 'Convert it to UTF-8, or name its encoding with --encoding.');
  });
}
