import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { readAllLines } from '../../../server/src/formats/io/lines';
import { fileSource, inlineSource } from '../../../server/src/formats/io/textSource';
import { cliScript, scratchFolder } from '../../support';

/** With a size, files arrive in blocks of it, as they may from a pipe. */
const delivery = vi.hoisted(() => ({ blockSize: undefined }));
vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  const { Readable } = await import('node:stream');
  const createReadStream = (path, options) => {
    const size = delivery.blockSize;
    if (!size) return fs.createReadStream(path, options);
    const bytes = fs.readFileSync(path);
    const starts = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => i * size);
    return Readable.from(starts.map((at) => bytes.subarray(at, at + size)));
  };
  return { ...fs, createReadStream };
});
beforeEach(() => void (delivery.blockSize = undefined));

async function read(bytes: string | Uint8Array, name = 'text', encoding = undefined) {
  const notices = [];
  const path = join(scratchFolder({ [name]: bytes }), name);
  const lines = await readAllLines(fileSource(path, encoding), (notice) => notices.push(notice));
  return { lines, notices, codes: notices.map(({ code }) => code) };
}
const refusal = (...args: Parameters<typeof read>) =>
  read(...args).then(
    ({ lines }) => expect.fail(`It was read as ${lines}`),
    (error) => error.notice,
  );
const textOf = (lines: string[], end = '\n') => lines.map((line) => line + end).join('');

const GERMAN = ['Die Straße ist schön.', '', 'Grüße für „alle“ – 10 €'];
const CHINESE = ['我们今天去学校。', '他喜欢看书，也喜欢喝茶。'];
const JAPANESE = ['これは私の家です。', '猫が水を飲んでいます。'];
const RUSSIAN = ['Это мой дом.', 'Кошка пьёт воду на улице.'];

describe.each([undefined, 1, 3])('a file in blocks of %s', (blockSize) => {
  beforeEach(() => void (delivery.blockSize = blockSize));
  const text = textOf(GERMAN);

  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${text}`,
      'the marks of joined files': GERMAN.map((line) => `\ufeff${line}\n`).join(''),
      CRLF: textOf(GERMAN, '\r\n'),
      'CRLF converted twice': textOf(GERMAN, '\r\r\n'),
      CR: textOf(GERMAN, '\r'),
      'no final newline': text.trimEnd(),
      'decomposed accents': text.normalize('NFD'),
      'a final Ctrl-Z': `${textOf(GERMAN, '\r\n')}\x1a`,
      gzip: gzipSync(text),
      'joined gzip members and padding': Buffer.concat([...GERMAN.map((l) => gzipSync(`${l}\n`)), Buffer.alloc(9)]),
      'gzipped UTF-16': gzipSync(iconv.encode(text, 'utf-16le', { addBOM: true })),
    }),
  )('reads as the clean one with %s', async (_, bytes) => {
    expect(await read(bytes)).toMatchObject({ lines: GERMAN, notices: [] });
  });

  test.each(['utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'])('reads as %s, marked or not', async (encoding) => {
    for (const lines of [GERMAN, CHINESE, JAPANESE, RUSSIAN, ['안녕하세요', '😀']]) {
      for (const addBOM of [true, false]) {
        expect((await read(iconv.encode(textOf(lines), encoding, { addBOM }))).lines).toEqual(lines);
      }
    }
    expect((await read(iconv.encode(CHINESE[0], encoding))).lines).toEqual([CHINESE[0]]);
  });

  test.each([
    ['windows-1252', GERMAN],
    ['windows-1252', ['café']],
    ['windows-1252', ['it’s here']],
    ['windows-1252', ['il va à la maison', 'très tôt']],
    ['windows-1252', ['¿Dónde está el niño?']],
    ['windows-1250', ['Zażółć gęślą jaźń, proszę.']],
    ['windows-1250', ['Příliš mnoho věcí, řekl muž.']],
    ['windows-1254', ['Bugün çok güzel bir gün, değil mi? Işığı aç.']],
    ['windows-1251', RUSSIAN],
    ['KOI8-R', RUSSIAN],
    ['windows-1253', ['Αυτό είναι το σπίτι μου.', 'Η γάτα πίνει νερό.']],
    ['windows-1255', ['זה הבית שלי.', 'החתול שותה מים בחוץ.']],
    ['windows-1256', ['هذا هو بيتي.', 'القطة تشرب الماء في الشارع.']],
    ['GB18030', CHINESE],
    ['Big5', ['我們今天去學校。', '他喜歡看書，也喜歡喝茶。']],
    ['Shift_JIS', JAPANESE],
    ['Shift_JIS', ['0 ||| 家 です ||| LM0= -1 ||| -1', '0 ||| 猫 です ||| LM0= -2 ||| -2']],
    ['EUC-JP', JAPANESE],
    ['EUC-KR', ['이것은 우리 집입니다.', '고양이가 물을 마신다.']],
  ])('reads %s, with a note: %j', async (encoding, lines) => {
    const found = await read(iconv.encode(textOf(lines), encoding));
    expect(found).toMatchObject({ lines, codes: ['text/legacy-encoding'] });
    expect(found.notices[0].message).toContain(encoding);
  });

  test.each(['a\rb\rc\n', 'a\rb\rc\r\n'])('reads the CR line ends of %j', async (bytes) => {
    expect(await read(bytes)).toMatchObject({ lines: ['a', 'b', 'c'], notices: [] });
  });

  test.each([
    ['one\rtwo\n', ['one two']],
    ['red\u2028car\n', ['red car']],
    ['a\rb\rc\nd\n', ['a b c', 'd']],
  ])('keeps %j from gaining lines, with a warning', async (bytes, lines) => {
    expect(await read(bytes)).toMatchObject({ lines, notices: [{ code: 'text/inner-line-break', line: 1 }] });
  });

  test('is refused at the line where UTF-8 turns into something else, or the reverse', async () => {
    const [utf8, legacy] = [Buffer.from('a\nschöne Grüße\n'), iconv.encode('b\nfür Bär, Tür, Öl, Maß\n', 'latin1')];
    expect(await refusal(Buffer.concat([utf8, legacy]))).toMatchObject({ line: 4, code: 'text/bad-encoding' });
    expect((await refusal(Buffer.concat([legacy, utf8]))).remedy).toContain('--encoding');
  });
});

describe('a legacy encoding', () => {
  test('that is in doubt is refused with the readings, and the name or the option settles it', async () => {
    const bytes = iconv.encode('犬\n', 'euc-jp');
    const { code, message, remedy } = await refusal(bytes);
    expect(code).toBe('text/ambiguous-encoding');
    expect(message).toMatch(/could be \S+ \(".+"\) or \S+ \(".+"\)/);
    expect(remedy).toContain('--encoding');
    expect((await read(bytes, 'train.ja')).lines).toEqual(['犬']);
    expect(await read(bytes, 'text', 'euc-jp')).toMatchObject({ lines: ['犬'], notices: [] });
  });

  test('is judged by more than the first block that is not UTF-8', async () => {
    const lines = ['и', ...Array(40_000).fill('plain text'), ...RUSSIAN];
    expect((await read(iconv.encode(textOf(lines), 'windows-1251'))).lines).toEqual(lines);
  });

  test('that is named yields to a file that marks its own', async () => {
    for (const encoding of ['utf-8', 'utf-16le']) {
      const bytes = iconv.encode(textOf(GERMAN), encoding, { addBOM: true });
      expect((await read(bytes, 'text', 'gbk')).lines).toEqual(GERMAN);
    }
  });

  test('that is named wrongly is refused', async () => {
    expect(await refusal(Buffer.from('a\nb\xe9\n', 'latin1'), 'text', 'utf-8')).toMatchObject({ line: 2 });
    expect((await refusal('a', 'text', 'klingon')).code).toBe('text/unknown-encoding');
  });
});

test('U+FFFD in the text is reported by line, from a file or an editor', async () => {
  const text = 'good\nb\ufffdd\n';
  const notices = [...(await read(text)).notices];
  await readAllLines(inlineSource(text), (notice) => notices.push(notice));
  expect(notices).toMatchObject(Array(2).fill({ code: 'text/replacement-character', severity: 'warning', line: 2 }));
});

test('a large file with CR line ends is streamed, and may go on with others', async () => {
  const { lines } = await read(`${'a line\r'.repeat(300_000)}b\r\nc\nd`);
  expect([lines.length, ...lines.slice(-4)]).toEqual([300_003, 'a line', 'b', 'c', 'd']);
});

test.each([
  ['lm', 'mmap lm http://kheafield.com/code format version 5\n\0', /KenLM.*ARPA/],
  ['fst', '\xd6\xfd\xb2\x7e\x06\0\0\0vector', /OpenFst.*fstprint/],
  ['table.minphr', '\x01\x02', /Moses.*text table/],
  ['a.tgz', gzipSync(`${'name'.padEnd(257, '\0')}ustar`).toString('latin1'), /tar archive/],
  ['a.gz.gz', gzipSync(gzipSync('a')).toString('latin1'), /gzipped twice/],
  ['cut.gz', gzipSync('a b c\n'.repeat(99)).toString('latin1', 0, 25), /truncated/],
  ['mail', '\x1b$B$3$l\x1b(B\n', /ISO-2022-JP/],
  ['zero', 'plain text with a\0zero in it, and enough more\n', /This line has a zero byte/],
  ['image', '\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0', /binary/],
])('%s is refused as what it is', async (name, bytes, expected) => {
  const { message, remedy } = await refusal(Buffer.from(bytes, 'latin1'), name);
  expect(`${message} ${remedy}`).toMatch(expected);
});

test('any UTF-8 lines come back as they are, however the blocks fall', () => {
  const line = fc.string({ unit: fc.constantFrom(...'ab |äß語😀\t\u00a0') });
  return fc.assert(
    fc.asyncProperty(fc.array(line), fc.constantFrom('\n', '\r\n'), fc.nat(9), async (lines, end, blockSize) => {
      delivery.blockSize = blockSize;
      expect(await read(textOf(lines, end))).toMatchObject({ lines, notices: [] });
    }),
  );
});

test('standard input may come a byte at a time', async () => {
  const child = spawn(process.execPath, [cliScript, 'tokenize', '--language', 'de']);
  const output = child.stdout.toArray();
  for (const byte of gzipSync(iconv.encode('schön, gut\n', 'utf-16le'))) {
    await new Promise((done) => child.stdin.write(Buffer.of(byte), () => setTimeout(done, 20)));
  }
  child.stdin.end();
  await once(child, 'exit');
  expect(Buffer.concat(await output).toString()).toBe('schön , gut\n');
});
