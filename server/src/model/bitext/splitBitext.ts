import { IntList } from '../../engine/base/sharedArrays';
import { writeFileWhole } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import type { BitextOptions, Languages, TextPair } from '../../formats/pairs/pair';
import { readPairs } from '../../formats/pairs/readPairs';
import { counted, InputError } from '../../formats/problem';
import type { Job } from '../job';
import { withRereadable } from './rereadable';

/** One file that holds both sides, and how to read it. */
export interface Bitext extends BitextOptions {
  file: TextSource;
}

export interface BitextSummary extends Languages {
  pairs: number;
}

export type ParallelText = { source: TextSource; target: TextSource } | { bitext: Bitext };

/**
 * Hands over the pairs of a bitext, of which there must be one. It runs on the calling thread, a block at a time, so
 * that a cancel leaves no half-written file behind.
 */
export async function readBitext(
  { file, ...options }: Bitext,
  job: Job,
  visit: (pairs: TextPair[]) => void | Promise<void>,
): Promise<BitextSummary> {
  let summary: BitextSummary = { pairs: 0 };
  await withRereadable(file, async (source) => {
    for await (const { pairs, ...languages } of readPairs(source, options, job.notify)) {
      summary = { pairs: summary.pairs + pairs.length, ...languages };
      job.progress('Reading pairs', undefined, counted(summary.pairs, 'pair'));
      await visit(pairs);
    }
  });
  if (summary.pairs > 0) return summary;
  throw new InputError({
    code: 'bitext/no-pairs',
    file: file.name,
    message: 'This file has no finished translation.',
    remedy: 'Entries that are empty, fuzzy or in need of review are not used. Give a file that has been translated.',
  });
}

/** Writes the two sides to two plain files. `lines` has the line of each pair in the bitext. */
export async function splitBitext(
  bitext: Bitext,
  [sourcePath, targetPath]: [string, string],
  job: Job,
): Promise<BitextSummary & { lines: Int32Array }> {
  const lines = new IntList();
  const summary = await writeFileWhole(sourcePath, (sources) =>
    writeFileWhole(targetPath, (targets) =>
      readBitext(bitext, job, async (pairs) => {
        for (const { line } of pairs) lines.push(line);
        await sources.write(pairs.map(({ source }) => `${source}\n`).join(''));
        await targets.write(pairs.map(({ target }) => `${target}\n`).join(''));
      }),
    ),
  );
  return { ...summary, lines: lines.view() };
}
