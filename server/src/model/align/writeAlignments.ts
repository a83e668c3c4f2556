import type { AlignmentsData } from '../../engine/align/alignments';
import type { Sink } from '../../formats/io/sink';
import { ranges, type Job } from '../job';
import { formatLinksTask } from './tasks';

const PAIRS_PER_TASK = 1 << 15;

/** Writes a line of `i-j` links for each sentence pair. */
export async function writeAlignments(alignments: AlignmentsData, sink: Sink, job: Job): Promise<void> {
  const inputs = ranges(alignments.starts.length - 1, PAIRS_PER_TASK).map((range) => ({ alignments, ...range }));
  for await (const bytes of job.stream(formatLinksTask, inputs)) await sink.write(bytes);
}
