import fc from 'fast-check';
import { expect, test } from 'vitest';
import { backoffScore, modelOf } from './support';

const WORDS = ['<s>', '</s>', '<unk>', ...'abcdefghijkl'];
/** Skewed, so that some histories have many extensions and some few. */
const word = fc.oneof(fc.constantFrom('a', 'b'), fc.constantFrom(...WORDS));
const values = fc
  .tuple(fc.integer({ min: -32, max: 0 }), fc.constantFrom(0, 0, -4, -9, 2))
  .map((v) => v.map((x) => x / 8));

/** Models with any n-grams at all: prefixes and suffixes may be missing, and the lines sorted or not. */
const anyModel = fc
  .record({
    order: fc.integer({ min: 1, max: 5 }),
    sorted: fc.boolean(),
    unigrams: fc.array(values, { minLength: WORDS.length, maxLength: WORDS.length }),
    longer: fc.array(fc.tuple(fc.array(word, { minLength: 2, maxLength: 5 }), values), { maxLength: 250, size: 'max' }),
  })
  .map(({ order, sorted, unigrams, longer }) => {
    const key = (words) => String.fromCharCode(...words.map((w) => 65 + WORDS.indexOf(w)));
    if (sorted) longer = longer.toSorted(([a], [b]) => (key(a) < key(b) ? -1 : 1));
    const entries = new Map([...WORDS.map((w, i) => [w, unigrams[i]]), ...longer.map(([w, v]) => [w.join(' '), v])]);
    const sections = Array.from({ length: order }, (_, n) =>
      [...entries]
        .filter(([words]) => words.split(' ').length === n + 1)
        .map(([words, [p, b]]) => `${p}\t${words}\t${b}\n`),
    );
    const header = sections.map((lines, n) => `ngram ${n + 1}=${lines.length}\n`).join('');
    const body = sections.map((lines, n) => `\\${n + 1}-grams:\n${lines.join('')}`).join('');
    return {
      order,
      entries,
      counts: sections.map((lines) => lines.length),
      text: `\\data\\\n${header}${body}\\end\\\n`,
    };
  });

test('scores and explanations follow the definition of back-off, whatever n-grams are missing', () =>
  fc.assert(
    fc.asyncProperty(
      anyModel,
      fc.array(word, { minLength: 30 }),
      async ({ order, entries, counts, text }, sentence) => {
        const { model } = await modelOf(text);
        expect(model.data.ngramCounts).toEqual(counts);
        const history = ['<s>'];
        let state = model.beginState;
        for (const next of sentence) {
          const recent = order === 1 ? [] : history.slice(1 - order);
          const expected = WORDS.map((w) => backoffScore(entries, recent, w).score + 0);
          expect(WORDS.map((w) => model.score(state, model.wordId(w)))).toEqual(expected);
          const why = model.explain(state, model.wordId(next));
          expect(why.ngramLength).toBe(backoffScore(entries, recent, next).length);
          expect(why.backoffs.reduce((sum, { weight }) => sum + weight, why.ngramLogProbability)).toBe(
            why.logProbability,
          );
          state = why.nextState;
          history.push(next);
        }
      },
    ),
  ));

test('the states and arcs that are listed make the same automaton as `score`', () =>
  fc.assert(
    fc.asyncProperty(anyModel, async ({ text }) => {
      const { model } = await modelOf(text);
      const arcs = new Map();
      model.forEachState((state) => {
        arcs.set(state, new Map());
        model.forEachArc(state, (id, score, next) => arcs.get(state).set(id, [score, next]));
      });
      const follow = (state, id) => {
        if (arcs.get(state).has(id)) return arcs.get(state).get(id);
        const [score, next] = follow(model.backoffState(state), id);
        return [score + model.backoffWeight(state), next];
      };
      const pairs = [...arcs.keys()].flatMap((state) => WORDS.map((_, id) => [state, id]));
      const scored = pairs.map(([state, id]) => [model.score(state, id), model.nextState]);
      expect(pairs.map(([state, id]) => follow(state, id)).join()).toBe(scored.join());
      expect(scored.every(([, next]) => arcs.has(next))).toBe(true);
    }),
    { numRuns: 30 },
  ));

test('histories that differ only in words that cannot matter share a state', async () => {
  const { model } = await modelOf(
    '\\data\\\nngram 1=3\nngram 2=2\nngram 3=0\n\\1-grams:\n-1 a -1\n-1 b -1\n-1 c\n\\2-grams:\n-1 a b 0\n-1 b b -1\n\\end\\',
  );
  const after = (text) =>
    text.split(' ').reduce((state, w) => model.explain(state, model.wordId(w)).nextState, model.emptyState);
  expect(after('a b')).toBe(after('c b'));
  expect(['a c', 'a b', 'b b'].map((text) => model.historyLength(after(text)))).toEqual([0, 1, 2]);
});
