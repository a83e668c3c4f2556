import type { AlignmentsData } from '../../engine/align/alignments';
import type { GoldAlignments } from '../../engine/align/errorRate';
import type { ParallelCorpusData } from '../../engine/text/corpus';
import type { TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { readLinkFile, type LinkFileRequest, type LinkOrder } from './linkFile';
import { readLinksTask } from './tasks';

export type { LinkOrder };

/** Reads `i-j`, A3 or NAACL links. With a corpus, they must cover and fit it. Possible links count as links. */
export async function readAlignments(
  source: TextSource,
  corpus: ParallelCorpusData | undefined,
  { swapLinks, oneBased }: LinkOrder,
  job: Job,
): Promise<AlignmentsData> {
  return (await read({ source, swapLinks, oneBased }, corpus, job)).possible;
}

/** Reads a gold standard for the first pairs of a corpus. */
export async function readGold(
  source: TextSource,
  corpus: ParallelCorpusData | undefined,
  { swapLinks, oneBased }: LinkOrder,
  job: Job,
): Promise<GoldAlignments> {
  const gold = await read({ source, swapLinks, oneBased, gold: true }, corpus, job);
  if (gold.possible.links.length > 0) return gold;
  throw new InputError({
    code: 'alignment/empty-gold',
    file: source.name,
    message: 'This gold standard has no links.',
    remedy: 'Give a file with the right links of the first sentence pairs, as in "0-0 1?2".',
  });
}

function read(request: LinkFileRequest, corpus: ParallelCorpusData | undefined, job: Job): Promise<GoldAlignments> {
  const input = { ...request, starts: corpus && { source: corpus.source.starts, target: corpus.target.starts } };
  // Standard input belongs to the main thread.
  if (request.source.path === undefined && request.source.text === undefined) return readLinkFile(input, job.notify);
  return job.run(readLinksTask, input, 'Reading alignments');
}
