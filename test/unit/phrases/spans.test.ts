import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { packLink } from '../../../server/src/engine/align/alignments';
import { tableBatches, walkPhrases } from '../../../server/src/engine/phrases/phraseWalk';
import { consistentSpans } from '../../../server/src/engine/phrases/spans';
import { SuffixArray } from '../../../server/src/engine/phrases/suffixArray';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { corpora, pairOf, sentencePairs, spansByDefinition } from './definition';

const spansOf = ({ source, target, links }, maxLength?) =>
  consistentSpans(
    source.length,
    target.length,
    links.map(([i, j]) => packLink(i, j)),
    maxLength,
  );

describe('consistent spans', () => {
  test('the textbook sentence has 17', () => {
    const source = 'Maria no daba una bofetada a la bruja verde';
    const pair = pairOf(source, 'Mary did not slap the green witch', '0-0 1-1 1-2 2-3 3-3 4-3 5-4 6-4 7-6 8-5');
    expect(spansOf(pair)).toHaveLength(17);
  });

  test('are those of the definition', () => {
    const sorted = (spans) => spans.map((span) => JSON.stringify(span)).sort();
    fc.assert(
      fc.property(sentencePairs(9), fc.constantFrom(1, 2, 3, 7, Infinity), (pair, maxLength) => {
        expect(sorted(spansOf(pair, maxLength))).toEqual(sorted(spansByDefinition(pair, maxLength)));
      }),
      { numRuns: 500 },
    );
  });
});

describe('suffix array', () => {
  const corpusOf = (pairs) => Corpus.of(pairs.map(({ source }) => source.join(' ')));

  test('finds what a scan finds, and nothing for an unknown word', () => {
    const phrases = fc.array(fc.constantFrom('a', 'é', 'ab', 'unseen'), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(corpora, phrases, (pairs, phrase) => {
        const corpus = corpusOf(pairs);
        const array = SuffixArray.of(corpus.data);
        const { from, to } = array.find(phrase.map((word) => corpus.vocabulary.idOf(word)));
        const found = Array.from({ length: to - from }, (_, i) => array.occurrence(from + i));
        const scanned = pairs.flatMap(({ source }, sentence) =>
          source.flatMap((_, offset) =>
            phrase.every((word, i) => source[offset + i] === word) ? { sentence, offset } : [],
          ),
        );
        expect(found.sort((a, b) => a.sentence - b.sentence || a.offset - b.offset)).toEqual(scanned);
      }),
      { numRuns: 300 },
    );
  });

  test('batches of any size visit the same phrases in the same order', () => {
    fc.assert(
      fc.property(corpora, fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 20 }), (pairs, limit, size) => {
        const array = SuffixArray.of(corpusOf(pairs).data);
        const visited = (parts) => {
          const phrases = [];
          for (const part of parts) walkPhrases(array, part, limit, (...phrase) => phrases.push(phrase));
          return phrases;
        };
        const whole = { from: 0, to: array.suffixes.length, depth: 0, alone: false };
        expect(visited([...tableBatches(array, limit, size)].flat())).toEqual(visited([whole]));
      }),
    );
  });
});
