import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteWriter } from '../../../server/src/formats/io/byteWriter';
import { NUMBER_BYTES, putInteger, putNumber } from '../../../server/src/formats/phraseWriterText';
import { entriesOf } from './definition';

function textOf(put, value) {
  const bytes = new Uint8Array(NUMBER_BYTES);
  return Buffer.from(bytes.subarray(0, put(new DataView(bytes.buffer), 0, value))).toString();
}

test('numbers are written as in every other file', () => {
  const mantissas = fc.oneof(
    fc.constantFrom(1, 9.999994, 9.999996, 2.5),
    fc.integer({ min: 1e7, max: 1e8 }).map((n) => n / 1e7),
  );
  const values = fc
    .tuple(mantissas, fc.integer({ min: -55, max: 8 }))
    .map(([mantissa, power]) => Number(`${mantissa}e${power}`));
  fc.assert(
    fc.property(
      fc.oneof(
        values,
        fc.nat(180).map((power) => 2 ** -power),
      ),
      (value) => {
        const writer = new ByteWriter(16);
        writer.number(value);
        expect(textOf(putNumber, value)).toBe(Buffer.from(writer.view()).toString());
      },
    ),
    { numRuns: 3000 },
  );
  fc.assert(fc.property(fc.oneof(fc.nat(), fc.nat(1100)), (value) => textOf(putInteger, value) === String(value)));
});

test('phrases of hundreds of words are counted, whether repeated or not', async () => {
  const words = (last) => [...Array.from({ length: 259 }, (_, i) => `w${i}`), last];
  const links = Array.from({ length: 260 }, (_, j) => [0, j]);
  const corpus = ['x', 'x', 'y'].map((last) => ({ source: ['a'], target: words(last), links }));
  const entries = await entriesOf(corpus, { maxLength: 300 });
  expect(entries.map(({ counts }) => counts)).toEqual([
    [2, 3, 2],
    [1, 3, 1],
  ]);
});
