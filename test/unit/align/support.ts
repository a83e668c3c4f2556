import { Alignments, AlignmentsBuilder } from '../../../server/src/engine/align/alignments';
import { Random } from '../../../server/src/engine/base/random';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { formatLinks, parseAlignmentLine } from '../../../server/src/formats/alignment/links';
import { Job } from '../../../server/src/model/job';

export const corpusOf = (source, target) => ({ source: Corpus.of(source).data, target: Corpus.of(target).data });

export function linksOf(lines) {
  const builder = new AlignmentsBuilder();
  for (const line of lines) {
    for (const { source, target } of parseAlignmentLine(line).links) builder.add(source, target);
    builder.endPair();
  }
  return builder.finish();
}

export function linesOfLinks(data) {
  const alignments = new Alignments(data);
  return Array.from({ length: alignments.size }, (_, pair) => formatLinks(alignments.of(pair)));
}

/** A job whose tasks run on the calling thread, for tests that would otherwise start hundreds of workers. */
export function localJob(notices = []) {
  const pool = { threads: 1, run: async (task, input, notify) => task.run(input, { notify, progress() {} }) };
  return new Job(pool, { onNotice: (notice) => notices.push(notice) });
}

/**
 * A made-up pair of languages that translate word for word, except that the target swaps some neighbours.
 * Their spellings share nothing, so only co-occurrence and position can find `links`.
 */
export function cipherCorpus(pairs, seed = 1) {
  const random = new Random(seed);
  const spell = (id, letters) => [...String(id)].map((digit) => letters[digit]).join('');
  const text = { source: [], target: [], links: [] };
  for (let pair = 0; pair < pairs; pair++) {
    const ids = [...new Set(Array.from({ length: 3 + random.below(10) }, () => random.below(1 + random.below(80))))];
    const order = ids.map((_, i) => i);
    for (let i = 0; i + 1 < ids.length; i += 2) if (ids[i] % 5 === 0) [order[i], order[i + 1]] = [i + 1, i];
    text.source.push(ids.map((id) => spell(id, 'abcdefghij')).join(' '));
    text.target.push(order.map((i) => spell(ids[i], 'αβγδεζηθικ')).join(' '));
    text.links.push(order.map((j, i) => `${i}-${j}`).join(' '));
  }
  return text;
}
