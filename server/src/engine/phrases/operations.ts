/**
 * A translation as a sequence of operations, after the operation sequence model of Durrani et al. (2011). An n-gram
 * model of them sees across phrase boundaries, and ties word choice to word order.
 *
 * The target is written from left to right while a cursor moves over the source:
 *   `haus→house`  reads source words and writes the target word linked to them
 *   `→the`        writes a word that has no link, or whose source has been read
 *   `doch→`       passes over a source word that has no link
 *   `⇢+2`, `⇢-1`  moves the cursor
 */
import { linkSource, linkTarget, Alignments, type AlignmentsData } from '../align/alignments';
import { Corpus, CorpusBuilder, type CorpusData, type ParallelCorpusData } from '../text/corpus';

/** Longer jumps count as this long. */
export const LONGEST_JUMP = 4;

export function jumpOperation(distance: number): string {
  return `⇢${distance > 0 ? '+' : '-'}${Math.min(LONGEST_JUMP, Math.abs(distance))}`;
}

export interface Operations {
  /** Without the jump to `entry`, which depends on what came before. */
  sequence: string[];
  /** The first source position that is read, and the cursor at the end. */
  entry: number;
  exit: number;
}

export function operationsOf(
  source: readonly string[],
  target: readonly string[],
  links: Iterable<number>,
): Operations {
  const linked = new Array<boolean>(source.length).fill(false);
  const sourcesOf: number[][] = target.map(() => []);
  for (const link of links) {
    linked[linkSource(link)] = true;
    sourcesOf[linkTarget(link)].push(linkSource(link));
  }
  const read = new Array<boolean>(source.length).fill(false);
  const sequence: string[] = [];
  let entry = linked[0] ? -1 : 0;
  let cursor = 0;
  const passUnlinked = (): void => {
    for (; cursor < source.length && !linked[cursor] && !read[cursor]; cursor++) {
      read[cursor] = true;
      sequence.push(`${source[cursor]}→`);
    }
  };

  passUnlinked();
  target.forEach((word, position) => {
    const fresh = sourcesOf[position].filter((i) => !read[i]).sort((a, b) => a - b);
    if (fresh.length === 0) return void sequence.push(`→${word}`);
    if (entry < 0) entry = fresh[0];
    else if (fresh[0] !== cursor) sequence.push(jumpOperation(fresh[0] - cursor));
    sequence.push(`${fresh.map((i) => source[i]).join('_')}→${word}`);
    for (const i of fresh) read[i] = true;
    cursor = fresh[0];
    while (fresh.includes(cursor)) cursor++;
    passUnlinked();
  });
  return { sequence, entry: Math.max(0, entry), exit: cursor };
}

/** The operations of each aligned sentence pair, as a corpus to estimate an n-gram model from. */
export function operationCorpus(corpus: ParallelCorpusData, data: AlignmentsData): CorpusData {
  const alignments = new Alignments(data);
  const [source, target] = [corpus.source, corpus.target].map((side) => {
    const text = new Corpus(side);
    const spellings = Array.from({ length: text.vocabulary.size }, (_, id) => text.vocabulary.word(id));
    return (pair: number) => Array.from(text.sentence(pair), (id) => spellings[id]);
  });
  const builder = new CorpusBuilder();
  for (let pair = 0; pair < alignments.size; pair++) {
    const links = alignments.of(pair);
    if (links.length === 0) continue;
    const { sequence, entry } = operationsOf(source(pair), target(pair), links);
    if (entry > 0) sequence.unshift(jumpOperation(entry));
    builder.addIds(sequence.map((operation) => builder.vocabulary.add(operation)));
  }
  return builder.finish();
}
