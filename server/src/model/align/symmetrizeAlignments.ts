import {
  Alignments,
  joinAlignments,
  linkSource,
  linkTarget,
  packLink,
  type AlignmentsData,
} from '../../engine/align/alignments';
import type { Heuristic } from '../../engine/align/symmetrize';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError } from '../../formats/problem';
import { ranges, type Job } from '../job';
import { readAlignments, type LinkOrder } from './readAlignments';
import { symmetrizeTask } from './tasks';
import { writeAlignments } from './writeAlignments';

const PAIRS_PER_TASK = 1 << 15;

/** Both directions have the source index first. */
export async function symmetrizeAlignments(
  forward: AlignmentsData,
  reverse: AlignmentsData,
  heuristic: Heuristic,
  job: Job,
): Promise<AlignmentsData> {
  const inputs = ranges(forward.starts.length - 1, PAIRS_PER_TASK).map((range) => ({
    forward,
    reverse,
    heuristic,
    ...range,
  }));
  return joinAlignments(await job.map(symmetrizeTask, inputs));
}

export interface SymmetrizeRequest extends LinkOrder {
  forward: TextSource;
  reverse: TextSource;
  heuristic: Heuristic;
  /** The reverse file has its indices the other way round from the forward file, as GIZA++'s has. */
  swapReverse?: boolean;
}

export async function symmetrizeFiles(request: SymmetrizeRequest, sink: Sink, job: Job): Promise<void> {
  const { oneBased, swapLinks = false, swapReverse = false } = request;
  const [forward, reverse] = await Promise.all([
    readAlignments(request.forward, undefined, { oneBased, swapLinks }, job),
    readAlignments(request.reverse, undefined, { oneBased, swapLinks: swapLinks !== swapReverse }, job),
  ]);
  const [forwardSize, reverseSize] = [forward.starts.length - 1, reverse.starts.length - 1];
  if (forwardSize !== reverseSize) {
    throw new InputError({
      code: 'alignment/pair-count',
      file: request.reverse.name,
      message: `This aligns ${counted(reverseSize, 'sentence pair')}, but ${request.forward.name} aligns ${counted(forwardSize, 'pair')}.`,
      remedy: 'Give the two directions of one corpus; a pair without links needs an empty line.',
    });
  }
  if (agreeBetterSwapped(forward, reverse)) {
    job.notify({
      code: 'alignment/swapped',
      severity: 'warning',
      file: request.reverse.name,
      message: 'The two directions would share far more links if the indices of this one were the other way round.',
      remedy: `${swapReverse ? 'Leave out' : 'Add'} --swap-reverse.`,
    });
  }
  await writeAlignments(await symmetrizeAlignments(forward, reverse, request.heuristic, job), sink, job);
}

/** Judged on the first pairs. Links on the diagonal agree either way, and are left out. */
function agreeBetterSwapped(forwardData: AlignmentsData, reverseData: AlignmentsData): boolean {
  const [forward, reverse] = [new Alignments(forwardData), new Alignments(reverseData)];
  let [asGiven, swapped] = [0, 0];
  for (let pair = 0; pair < Math.min(forward.size, 500); pair++) {
    const links = new Set(forward.of(pair));
    for (const link of reverse.of(pair)) {
      const mirrored = packLink(linkTarget(link), linkSource(link));
      if (mirrored === link) continue;
      if (links.has(link)) asGiven++;
      if (links.has(mirrored)) swapped++;
    }
  }
  return swapped > 2 * asGiven + 10;
}
