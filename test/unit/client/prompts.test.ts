import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expected, parseValue, showValue } from '../../../client/src/prompts/settingValues';
import { wrap } from '../../../client/src/workbench/wording';

const order = { type: 'integer', minimum: 1, maximum: 6 };
const counts = { type: 'array', items: { type: 'integer', minimum: 0 } };
const threshold = { anyOf: [{ type: 'string', enum: ['none', 'a+e'] }, { type: 'number' }] };

test.each([
  [' 3 ', order, 3],
  ['7', order, undefined],
  ['2.5', order, undefined],
  ['0,5', { type: ['number', 'null'] }, undefined],
  ['0, 0 1', counts, [0, 0, 1]],
  ['0,', counts, undefined],
  ['a+e', threshold, 'a+e'],
  ['20', threshold, 20],
  ['some', threshold, undefined],
])('a typed option %j', (typed, setting, value) => {
  expect(parseValue(typed, setting)).toEqual(value);
});

test('a list can be empty, which is not the same as unset', () => {
  expect(parseValue(' none ', counts)).toEqual([]);
  expect([[], [0, 1], null].map(showValue)).toEqual(['none', '0, 1', 'not set']);
});

test('a refused option says what it takes', () => {
  expect(expected(counts)).toBe('a list with commas, each item a whole number of 0 or more; or none');
  expect(expected(threshold)).toBe('none, a+e, or a number');
});

test('wrapping cuts between words, in scripts with and without spaces', () => {
  expect(wrap('one two, three\n\nfour', 8)).toEqual(['one two,', 'three', 'four']);
  expect(wrap('我们喜欢学习', 8)).toEqual(['我们喜欢', '学习']);
});

test('wrapping loses nothing but space', () => {
  const solid = (text: string) => text.replace(/\s/g, '');
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.integer({ min: 1, max: 20 }), (text, width) => {
      expect(solid(wrap(text, width).join(''))).toBe(solid(text));
    }),
  );
});
