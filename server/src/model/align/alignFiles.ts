import { scoreAlignments, type AlignmentScore } from '../../engine/align/errorRate';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { readParallelCorpus } from '../corpus/readCorpus';
import type { Job } from '../job';
import { alignCorpus, type AlignedCorpus } from './alignCorpus';
import type { AlignSettings } from './options';
import { readGold, type LinkOrder } from './readAlignments';
import { writeAlignments } from './writeAlignments';

/** The link order is that of the gold standard. */
export interface AlignRequest extends LinkOrder {
  source: TextSource;
  target: TextSource;
  options: AlignSettings;
  gold?: TextSource;
}

/** Plain data, so that it can cross the LSP connection. */
export interface AlignSummary extends Pick<AlignedCorpus, 'logLikelihoods' | 'skipped'> {
  pairs: number;
  links: number;
  score?: AlignmentScore;
}

/** Aligns two tokenised files and writes a line of links for each pair. */
export async function alignFiles(request: AlignRequest, sink: Sink, job: Job): Promise<AlignSummary> {
  const corpus = await readParallelCorpus(request.source, request.target, job);
  const gold = request.gold && (await readGold(request.gold, corpus, request, job));
  const { alignments, logLikelihoods, skipped } = await alignCorpus(corpus, request.options, job);
  await writeAlignments(alignments, sink, job);
  const score = gold && scoreAlignments(alignments, gold);
  return { pairs: alignments.starts.length - 1, links: alignments.links.length, skipped, logLikelihoods, score };
}
