import { isAscii, isUtf8 } from 'node:buffer';
import { InputError, type Notify } from '../problem';
import { binaryFileError, refuseKnownBinary } from './binaryFiles';
import { readBytes } from './bytes';
import type { TextSource } from './textSource';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

/** The encoding that a byte-order mark or the zero bytes of UTF-16 give away. */
function wideEncoding(head: Buffer): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return head[2] === 0 && head[3] === 0 ? 'utf-32le' : 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  if (head[0] === 0 && head[1] === 0 && head[2] === 0xfe) return 'utf-32be';
  const zeros = [0, 0];
  const length = Math.min(head.length, 1024);
  for (let i = 0; i < length; i++) if (head[i] === 0) zeros[i & 1]++;
  if (zeros[1] > length / 16 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > length / 16 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return undefined;
}

/** The length of the longest prefix that does not end inside a UTF-8 sequence. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= Math.min(3, bytes.length); back++) {
    const byte = bytes[bytes.length - back];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

async function decoderFor(encoding: string, file: string): Promise<Decoder> {
  const iconv = (await import('iconv-lite')).default;
  if (iconv.encodingExists(encoding)) return iconv.getDecoder(encoding);
  throw new InputError({
    code: 'text/unknown-encoding',
    file,
    message: `There is no encoding called "${encoding as string}".`,
    remedy: 'Give --encoding a name such as utf-8, windows-1252, gbk or shift_jis.',
  });
}

async function guessLegacyEncoding(bytes: Buffer): Promise<string | undefined> {
  const [best] = (await import('chardet')).analyse(bytes).filter(({ name }) => !name.startsWith('UTF'));
  return best?.name === 'ISO-8859-1' ? 'windows-1252' : best?.name;
}

/**
 * The text of a source, in pieces of any size. UTF-8 is assumed until a byte contradicts it.
 * `undecodable` makes the error for text that is in no one encoding, given the part of the piece before the fault.
 */
export async function* decodeText(
  source: TextSource,
  notify: Notify,
  undecodable: (textBefore: string) => InputError,
): AsyncGenerator<string> {
  if (source.text !== undefined) return yield source.text;
  let decoder: Decoder | undefined;
  let atStart = true;
  let onlyAscii = true;
  let unfinished: Buffer = Buffer.alloc(0);

  const checked = (text: string): string => {
    if (text.includes('\ufffd')) throw undecodable(text.slice(0, text.indexOf('\ufffd')));
    return text;
  };
  const switchToLegacy = async (bytes: Buffer): Promise<string> => {
    const asUtf8 = bytes.toString();
    const mostlyUtf8 = (asUtf8.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0) > asUtf8.split('\ufffd').length - 1;
    const encoding = onlyAscii && !mostlyUtf8 && !source.encoding ? await guessLegacyEncoding(bytes) : undefined;
    if (encoding === undefined) return checked(asUtf8);
    notify({
      code: 'text/legacy-encoding',
      severity: 'information',
      file: source.name,
      message: `This file is not UTF-8, and was read as ${encoding}.`,
      remedy: 'If that is wrong, name its encoding with --encoding.',
    });
    decoder = await decoderFor(encoding, source.name);
    return checked(decoder.write(bytes));
  };

  for await (const block of readBytes(source)) {
    if (atStart) {
      atStart = false;
      refuseKnownBinary(block, source.name);
      const encoding = wideEncoding(block) ?? source.encoding;
      if (encoding !== undefined && !/^utf-?8$/i.test(encoding)) decoder = await decoderFor(encoding, source.name);
      else if (block.subarray(0, 1024).includes(0)) {
        throw binaryFileError(source.name, 'binary', 'If it is text, name its encoding with --encoding.');
      }
    }
    if (decoder) {
      yield checked(decoder.write(block));
      continue;
    }
    const bytes = unfinished.length > 0 ? Buffer.concat([unfinished, block]) : block;
    const whole = bytes.subarray(0, wholeCharacters(bytes));
    unfinished = bytes.subarray(whole.length);
    if (isAscii(whole)) {
      yield whole.toString('latin1');
    } else if (isUtf8(whole)) {
      onlyAscii = false;
      yield whole.toString();
    } else {
      unfinished = Buffer.alloc(0);
      yield await switchToLegacy(bytes);
    }
  }
  if (unfinished.length > 0) yield await switchToLegacy(unfinished);
  if (decoder) yield checked(decoder.end() ?? '');
}
