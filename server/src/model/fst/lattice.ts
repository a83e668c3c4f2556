import type { Job } from '../job';
import type { DecodeSettings } from '../translate/session';
import type { Translator } from '../translate/translator';
import { saveFst, type FstOutput, type FstSize } from './buildFst';
import { latticeTask } from './tasks';

export interface LatticeSummary extends FstSize {
  /** The decoder's best translation, whose words are the output of the shortest path. */
  text: string;
  /** Minus the cost of that path. */
  score: number;
}

/** Writes the stack decoder's lattice for one sentence as a transducer. Its words are spelled as in the model. */
export async function writeLattice(
  translator: Translator,
  line: string,
  settings: DecodeSettings,
  output: FstOutput,
  job: Job,
): Promise<LatticeSummary> {
  const { table, text, score } = await job.run(latticeTask, { model: translator.model, line, settings }, 'Translating');
  return { ...(await saveFst(table, output, job)), text, score };
}
