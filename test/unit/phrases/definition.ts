/** Phrase extraction read straight from its definition, with strings and nested loops, to hold the engine to. */
import fc from 'fast-check';
import { afterAll } from 'vitest';
import { AlignmentsBuilder } from '../../../server/src/engine/align/alignments';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { buildTables } from '../../../server/src/model/phrases/buildTables';
import { WorkerPool } from '../../../server/src/model/workers/pool';
import { inJob, linesOf } from '../../support';

/** They sort on both sides of `|||` and of a space, and some begin others. */
const WORDS = ['a', 'ab', 'a!', 'é', '|', '~'];

export const sentencePairs = (maxLength = 6, words = WORDS) => {
  const sentence = fc.array(fc.constantFrom(...words), { maxLength });
  const pairs = fc.array(fc.tuple(fc.nat(99), fc.nat(99)), { maxLength: maxLength + 1 });
  return fc.tuple(sentence, sentence, pairs).map(([source, target, links]) => ({
    source,
    target,
    links: [...new Set(links.map(([i, j]) => `${i % source.length}-${j % target.length}`))]
      .filter((link) => !link.includes('NaN'))
      .map((link) => link.split('-').map(Number)),
  }));
};

export const corpora = fc.oneof(
  fc.array(sentencePairs(), { maxLength: 8 }),
  fc.array(sentencePairs(4, ['a', 'é']), { minLength: 20, maxLength: 40 }),
);

export function pairOf(source, target, links) {
  const parsed = links.split(' ').map((link) => link.split('-').map(Number));
  return { source: source.split(' '), target: target.split(' '), links: links === '' ? [] : parsed };
}

export function spansByDefinition({ source, target, links }, maxLength = Infinity) {
  const spansOf = (words) =>
    words.flatMap((_, start) => words.slice(start, start + maxLength).map((_, i) => [start, start + i + 1]));
  return spansOf(source).flatMap(([sourceStart, sourceEnd]) =>
    spansOf(target).flatMap(([targetStart, targetEnd]) => {
      const inside = links.map(([i, j]) => [i >= sourceStart && i < sourceEnd, j >= targetStart && j < targetEnd]);
      const consistent = inside.some(([i, j]) => i && j) && inside.every(([i, j]) => i === j);
      return consistent ? [{ sourceStart, sourceEnd, targetStart, targetEnd }] : [];
    }),
  );
}

export function instancesByDefinition(corpus, maxLength) {
  return corpus.flatMap((pair) =>
    spansByDefinition(pair, maxLength).map((span) => {
      const source = pair.source.slice(span.sourceStart, span.sourceEnd).join(' ');
      const target = pair.target.slice(span.targetStart, span.targetEnd).join(' ');
      return { ...span, pair, source, target, key: `${source} ||| ${target}` };
    }),
  );
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function dataOf(corpus) {
  const alignments = new AlignmentsBuilder();
  for (const { links } of corpus) {
    for (const [i, j] of links) alignments.add(i, j);
    alignments.endPair();
  }
  const side = (name) => Corpus.of(corpus.map((pair) => pair[name].join(' '))).data;
  return { corpus: { source: side('source'), target: side('target') }, alignments: alignments.finish() };
}

const pool = new WorkerPool(1);
afterAll(() => pool.close());
export const inPool = (work) => inJob(work, { pool });

/** The entries of the product's two tables. */
export async function entriesOf(corpus, options = {}) {
  const sinks = { table: new MemorySink(), reordering: new MemorySink() };
  await inPool((job) => buildTables({ ...dataOf(corpus), options }, sinks, job));
  const reordering = linesOf(sinks.reordering.toString());
  const numbers = (field) => field.split(' ').map(Number);
  return linesOf(sinks.table.toString()).map((line, i) => {
    const [source, target, scores, links, counts] = line.split(' ||| ');
    const key = `${source} ||| ${target}`;
    if (!reordering[i].startsWith(`${key} ||| `)) throw new Error(`The tables differ at ${line}`);
    const orientations = numbers(reordering[i].split(' ||| ')[2]);
    return { line, key, source, target, scores: numbers(scores), links, counts: numbers(counts), orientations };
  });
}

/** Equal as far as a table's six digits go. */
export function expectClose(actual, expected, tolerance = 2e-5) {
  const close = (value, i) => Math.abs(value - expected[i]) <= tolerance * Math.abs(expected[i]);
  if (actual.length !== expected.length || !actual.every(close)) throw new Error(`Got ${actual}, not ${expected}`);
}
