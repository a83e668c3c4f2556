import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinSentences, splitSentences } from '../../../server/src/engine/text/sentences';
import { messyLine } from './support';

describe('splitSentences', () => {
  it.each([
    ['en', ['It rains.', 'Does it?', 'Yes!']],
    ['en', ['Dr. J. Smith paid 3.50 for No. 5, e.g. Tea.', 'So did I.', "He didn't.", 'Fine']],
    ['en', ['"Why?" he asked.', '"Because."', '(It was 5.)', 'Wait... what?']],
    ['en', ['1. Open <a title="A. B">it</a>.', '<b>Stop.</b>', 'See a.org.']],
    ['de', ['Am 3. Mai kam z. B. Tom.', '„Gut.“', 'Das war 1990.', 'Ende.']],
    ['fr', ['« Tu viens ? »', 'Oui !']],
    ['hi', ['मैं ठीक हूँ।', 'आप कैसे हैं?']],
  ])('%s: %j', (language, sentences) => {
    expect(splitSentences(sentences.join(' '), language).sentences).toEqual(sentences);
  });

  it('needs no space after a wide stop', () => {
    expect(splitSentences('你好。“好吗？”「はい。」と言った。').sentences).toEqual([
      '你好。',
      '“好吗？”',
      '「はい。」と言った。',
    ]);
  });

  it('keeps the spacing', () => {
    expect(splitSentences('\t One.  Two\r\n\r\n three. ')).toEqual({
      sentences: ['One.', 'Two', 'three.'],
      separators: ['\t ', '  ', '\r\n\r\n ', ' '],
    });
  });

  it('loses nothing', () => {
    const rejoins = fc.property(fc.array(messyLine, { maxLength: 3 }), (lines) => {
      const { sentences, separators } = splitSentences(lines.join('\n'));
      expect(separators.join('').trim()).toBe('');
      expect(separators.map((separator, i) => separator + (sentences[i] ?? '')).join('')).toBe(lines.join('\n'));
    });
    fc.assert(rejoins, { seed: 1, numRuns: 500 });
  });
});

it('joinSentences spaces sentences as their own script does', () => {
  expect(joinSentences(['Hi.', 'Bye.'], ['', '', ''])).toBe('Hi. Bye.');
  expect(joinSentences(['你好。', '再见。', '好。'], [' ', ' ', '\n', ''])).toBe(' 你好。再见。\n好。');
});
