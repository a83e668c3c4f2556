import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MaxHeap } from '../../../server/src/engine/base/maxHeap';
import { TupleTable } from '../../../server/src/engine/base/tupleTable';
import { escapeToken, unescapeText } from '../../../server/src/engine/text/escape';
import { NO_WORD, Vocabulary } from '../../../server/src/engine/text/vocabulary';
import { ByteWriter } from '../../../server/src/formats/io/byteWriter';
import { formatNumber, parseNumber } from '../../../server/src/formats/numbers';

it('a vocabulary numbers words as a map would, and adding to it leaves shared copies alone', () =>
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary', maxLength: 3 }), { size: 'large' }), (drawn) => {
      const words = ['__proto__', 'constructor', '\ufeffx', ...drawn];
      const distinct = [...new Set(words)];
      const vocabulary = new Vocabulary();
      expect(words.map((word) => vocabulary.add(word))).toEqual(words.map((word) => distinct.indexOf(word)));
      const copy = new Vocabulary(vocabulary.share());
      vocabulary.add('a later word');
      expect(distinct.map((_, id) => copy.word(id))).toEqual(distinct);
      expect(copy.idOf('a later word')).toBe(NO_WORD);
    }),
    { numRuns: 20 },
  ));

it('a tuple table numbers tuples in order of appearance, also after it has grown and been cleared', () => {
  const table = new TupleTable(2);
  for (const size of [5000, 300]) {
    table.clear();
    const ids = Array.from({ length: 2 * size }, (_, i) => table.internValues(-(i % size), (i % size) % 7));
    expect(ids).toEqual(ids.map((_, i) => i % size));
  }
});

it('a heap gives the highest priority first', () =>
  fc.assert(
    fc.property(fc.array(fc.integer(), { size: 'large' }), (priorities) => {
      const heap = new MaxHeap();
      priorities.forEach((priority, item) => heap.push(item, priority));
      expect(priorities.map(() => priorities[heap.pop()])).toEqual([...priorities].sort((a, b) => b - a));
    }),
    { numRuns: 20 },
  ));

it('escaped tokens are safe in model files and come back as typed', () => {
  const piece = fc.constantFrom(
    '|',
    '|||',
    '<s>',
    '</s>',
    '<unk>',
    '<eps>',
    '[',
    ']',
    '&',
    '&amp;',
    '&#124;',
    '&#x7C;',
    '&#x26;',
    '#x7C;',
    'a',
  );
  fc.assert(
    fc.property(fc.string({ unit: piece, maxLength: 4 }), fc.constantFrom('minimal', 'moses'), (token, escaping) => {
      const escaped = escapeToken(token, escaping);
      expect(escaped).not.toMatch(
        escaping === 'moses' ? /\||^\[.*\]$|^<(\/?s|unk|eps)>$/ : /\|\|\||^<(\/?s|unk|eps)>$/,
      );
      expect(unescapeText(escaped)).toBe(token);
    }),
    { numRuns: 1000 },
  );
  expect(escapeToken('&apos;s', 'moses')).toBe('&apos;s');
});

it('numbers are read exactly, and only numbers are', () => {
  fc.assert(
    fc.property(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: 1, max: 17 }),
      (value, digits) => {
        const text = value.toPrecision(digits);
        expect(parseNumber(`[${text}]`, 1, text.length + 1)).toBe(Number(text));
      },
    ),
  );
  expect(['-inf', 'Infinity', '.5', '+2.', '2.5E-05'].map((text) => parseNumber(text))).toEqual([
    -Infinity,
    Infinity,
    0.5,
    2,
    2.5e-5,
  ]);
  for (const text of ['', '-', '.', '-2,6', '0x1', '1e', '1.2.3', 'NaN', '1 '])
    expect(parseNumber(text), text).toBeNaN();
});

it('any text of the characters of numbers is read as a number just when it is one', () =>
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'019.-+eE '), maxLength: 7 }), (text) => {
      const isNumber = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text);
      expect(parseNumber(`1${text}1`, 1, text.length + 1)).toBe(isNumber ? Number(text) : NaN);
    }),
    { numRuns: 5000 },
  ));

it('numbers are written as %g writes them, as strings and as bytes', () => {
  expect([1, 1 / 3, 4.25563e-6, 0.0001, -99, 1234567, 0, 0.9999999].map((value) => formatNumber(value)).join(' ')).toBe(
    '1 0.333333 4.25563e-06 0.0001 -99 1.23457e+06 0 1',
  );
  fc.assert(
    fc.property(fc.integer({ min: -1e7, max: 1e7 }), fc.integer({ min: -60, max: 3 }), (numerator, exponent) => {
      const value = (numerator / Math.PI) * 10 ** exponent;
      const writer = new ByteWriter(1);
      writer.number(value);
      expect(Buffer.from(writer.view()).toString()).toBe(formatNumber(value));
    }),
    { numRuns: 2000 },
  );
});
