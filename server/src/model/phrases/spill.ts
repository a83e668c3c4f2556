/**
 * Scoring within a memory budget. Each side's words are cut into sections, and only the suffixes that begin with a few
 * sections' words are sorted at a time. The pass over the target writes the totals of its phrases to disk, filed by the
 * source sections that need them. The pass over the source reads those back, and scores with the usual scorer.
 */
import { join } from 'node:path';
import { shared } from '../../engine/base/sharedArrays';
import type { PhraseIndex } from '../../engine/phrases/phraseIndex';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { cutSymbols, type Range, type SuffixArrayData, type SuffixRoom } from '../../engine/phrases/suffixArray';
import { sumTotals } from '../../engine/phrases/targetCounts';
import { rowWidth, slotCount, type TargetCountsPlan } from '../../engine/phrases/targetTable';
import type { Job } from '../job';
import { runsUpTo } from '../memory';
import { sortSuffixes, withSide } from './buildStatistics';
import { bytesOfRows, SUFFIX_BYTES } from './memory';
import type { SpilledRows } from './spillFiles';
import { loadRowsTask, spillRowsTask } from './tasks';

/** Each run of sections scans the whole text, so without a limit a tiny budget would make the time quadratic. */
const SECTIONS = 64;

interface Section extends Range {
  number: number;
  suffixes: number;
}

function sectionsOf({ buckets }: SuffixArrayData): Section[] {
  return cutSymbols(buckets, Math.max(1, buckets[buckets.length - 1] / SECTIONS)).map((symbols, number) => ({
    ...symbols,
    number,
    suffixes: buckets[symbols.to] - buckets[symbols.from],
  }));
}

const sum = <T>(items: readonly T[], value: (item: T) => number): number =>
  items.reduce((total, item) => total + value(item), 0);

const symbolsOf = (run: Section[]): Range => ({ from: run[0].from, to: run[run.length - 1].to });

/**
 * Yields, in table order, statistics that each have some of the source suffixes. They share their arrays, so each is
 * valid only until the next is asked for. Beyond `linked`, they take about `spare` bytes.
 */
export async function* spilledStatistics(
  linked: PhraseIndex,
  plan: TargetCountsPlan,
  spare: number,
  folder: string,
  job: Job,
): AsyncGenerator<PhraseStatistics> {
  const [sources, targets] = [linked.source.words, linked.target.words].map(sectionsOf);
  // V8 is slow to free shared memory, so both passes use one array of suffixes, which gets a quarter of the budget.
  const mostSuffixes = Math.max(
    Math.min(spare / 4 / SUFFIX_BYTES, Math.max(linked.source.words.text.length, linked.target.words.text.length)),
    ...[...sources, ...targets].map(({ suffixes }) => suffixes),
  );
  const room: SuffixRoom = {
    suffixes: shared(Int32Array, Math.ceil(mostSuffixes)),
    buckets: shared(Int32Array, Math.max(linked.source.words.buckets.length, linked.target.words.buckets.length)),
  };
  const fitting = (sections: Section[]): Section[][] => runsUpTo(sections, ({ suffixes }) => suffixes, mostSuffixes);

  const sections = { count: sources.length, of: shared(Uint8Array, linked.source.words.wordIds.length) };
  for (const { from, to, number } of sources) sections.of.fill(number, from, to);
  const files: SpilledRows[] = [];
  job.progress('Counting phrases', 0);
  for (const run of fitting(targets)) {
    const index = withSide(linked, 'target', {
      words: await sortSuffixes(linked.target.words, job, symbolsOf(run), room),
    });
    const inputs = run.map((symbols) => ({ index, plan, symbols, sections, path: join(folder, `${symbols.number}`) }));
    for await (const file of job.stream(spillRowsTask, inputs)) {
      job.progress('Counting phrases', files.push(file) / targets.length);
    }
  }

  const width = rowWidth(plan);
  const rowsOf = ({ number }: Section): number =>
    sum(files, ({ starts }) => starts[number + 1] - starts[number]) / (width * Float64Array.BYTES_PER_ELEMENT);
  const mostRows = (spare - room.suffixes.byteLength) / bytesOfRows(1, plan);
  const runs = fitting(sources).flatMap((run) => runsUpTo(run, rowsOf, mostRows));
  const largest = Math.max(0, ...runs.map((run) => sum(run, rowsOf)));
  const [rows, slots] = [shared(Float64Array, largest * width), shared(Int32Array, slotCount(largest))];
  const common = { ...plan, ...sumTotals(files), tableOf: shared(Uint8Array, linked.target.words.wordIds.length) };
  for (const run of runs) {
    const count = sum(run, rowsOf);
    const table = { rows: rows.subarray(0, count * width), slots: slots.subarray(0, slotCount(count)) };
    const wanted = { from: run[0].number, to: run[0].number + run.length };
    const [words] = await Promise.all([
      sortSuffixes(linked.source.words, job, symbolsOf(run), room),
      job.run(loadRowsTask, { files, sections: wanted, table, width, text: linked.target.words.text }),
    ]);
    yield { index: withSide(linked, 'source', { words }), targetCounts: { ...common, tables: [table] } };
  }
}
