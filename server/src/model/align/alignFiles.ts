import { hasDirection } from '../../engine/align/aligner';
import { DIRECTIONS, type Direction } from '../../engine/align/direction';
import { scoreAlignments, type AlignmentScore } from '../../engine/align/errorRate';
import { writeFileWhole, type Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { formatNumber } from '../../formats/numbers';
import { readParallelCorpus } from '../corpus/readCorpus';
import type { Job } from '../job';
import { alignCorpus, alignCorpusWith, missingDirection, type AlignedCorpus } from './alignCorpus';
import type { AlignSettings } from './options';
import { readGold, type LinkOrder } from './readAlignments';
import { loadAligner, saveAligner, writeLexicalTable } from './savedAligner';
import { writeAlignments } from './writeAlignments';

/** The link order is that of the gold standard. */
export interface AlignRequest extends LinkOrder {
  source: TextSource;
  target: TextSource;
  /** With `aligner`, only those of `DecodingSettings` count, and the aligner's own stand in for any left out. */
  options: AlignSettings;
  gold?: TextSource;
  /** A saved aligner, to use in place of training. */
  aligner?: TextSource;
  /** The paths of further files to write. */
  saveAligner?: string;
  lexicalTable?: string;
  reverseLexicalTable?: string;
  likelihoods?: string;
}

/** Plain data, so that it can cross the LSP connection. */
export interface AlignSummary extends Pick<AlignedCorpus, 'logLikelihoods' | 'skipped'> {
  pairs: number;
  links: number;
  score?: AlignmentScore;
}

interface Output {
  path: string | undefined;
  write(aligned: AlignedCorpus, sink: Sink): Promise<void>;
}

/** Aligns two tokenised files and writes a line of links for each pair. */
export async function alignFiles(request: AlignRequest, sink: Sink, job: Job): Promise<AlignSummary> {
  const corpus = await readParallelCorpus(request.source, request.target, job);
  const gold = request.gold && (await readGold(request.gold, corpus, request, job));
  const saved = request.aligner && (await loadAligner(request.aligner, job));

  const tables: Record<Direction, string | undefined> = {
    forward: request.lexicalTable,
    reverse: request.reverseLexicalTable,
  };
  const { method = 'hmm', direction: asked = 'both' } = request.options;
  for (const direction of DIRECTIONS) {
    const available = saved
      ? hasDirection(saved.parameters, direction)
      : method === 'hmm' || ['both', direction].includes(asked);
    if (tables[direction] !== undefined && !available) throw missingDirection(direction);
  }
  const outputs: Output[] = [
    { path: request.saveAligner, write: ({ aligner }, file) => saveAligner(aligner, file, job) },
    { path: request.likelihoods, write: ({ logLikelihoods }, file) => file.write(formatLikelihoods(logLikelihoods)) },
    ...DIRECTIONS.map((direction): Output => ({
      path: tables[direction],
      write: ({ aligner }, file) => writeLexicalTable(aligner, direction, file, job),
    })),
  ];
  const { alignments, logLikelihoods, skipped } = await writingTo(outputs, () =>
    saved ? alignCorpusWith(saved, corpus, request.options, job) : alignCorpus(corpus, request.options, job),
  );
  await writeAlignments(alignments, sink, job);
  const score = gold && scoreAlignments(alignments, gold);
  return { pairs: alignments.starts.length - 1, links: alignments.links.length, skipped, logLikelihoods, score };
}

/** Opens every output before aligning, so that a wrong path costs no training. */
function writingTo([output, ...rest]: Output[], align: () => Promise<AlignedCorpus>): Promise<AlignedCorpus> {
  if (output === undefined) return align();
  if (output.path === undefined) return writingTo(rest, align);
  return writeFileWhole(output.path, async (file) => {
    const aligned = await writingTo(rest, align);
    await output.write(aligned, file);
    return aligned;
  });
}

function formatLikelihoods(logLikelihoods: AlignedCorpus['logLikelihoods']): string {
  const rows = DIRECTIONS.flatMap((direction) =>
    (logLikelihoods[direction] ?? []).map((value, i) => `${direction}\t${i + 1}\t${formatNumber(value, 10)}\n`),
  );
  return `direction\titeration\tlog-likelihood\n${rows.join('')}`;
}
