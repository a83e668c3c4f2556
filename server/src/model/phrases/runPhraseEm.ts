import { shared } from '../../engine/base/sharedArrays';
import type { PhraseIndex } from '../../engine/phrases/phraseIndex';
import { SuffixArray } from '../../engine/phrases/suffixArray';
import { counted, LineTally } from '../../formats/problem';
import { ranges, type Job } from '../job';
import { expectTask, listInstancesTask, maximizeTask, numberPairsTask } from './tasks';

const STAGE = 'Re-estimating phrases';
const SENTENCES_PER_TASK = 2000;

/** The same index, with each instance weighted by its expected count after some iterations of phrase EM. */
export async function runPhraseEm(plain: PhraseIndex, iterations: number, job: Job): Promise<PhraseIndex> {
  const instances = await job.run(listInstancesTask, plain, STAGE);
  const index = { ...plain, instances };
  const state = { index, pairs: shared(Int32Array, instances.weights.length), pairCount: shared(Int32Array, 1) };
  const symbolRanges = new SuffixArray(index.source.words).symbolRanges(8 * job.threads);
  await job.map(
    numberPairsTask,
    symbolRanges.map((symbols) => ({ state, symbols })),
  );

  const sentenceRanges = ranges(index.source.words.boundaries.length - 1, SENTENCES_PER_TASK);
  let reused: Float64Array | undefined;
  let unsegmented: number[][] = [];
  for (let done = 0; done < iterations; done++) {
    const logProbabilities = (reused = await job.run(maximizeTask, { state, reused }));
    unsegmented = await job.map(
      expectTask,
      sentenceRanges.map((sentences) => ({ state, logProbabilities, sentences })),
      (fraction) => job.progress(STAGE, (done + fraction) / iterations, `iteration ${done + 1} of ${iterations}`),
    );
  }

  const lines = new LineTally();
  for (const sentence of unsegmented.flat()) lines.add(sentence + 1);
  if (lines.count > 0) {
    job.notify({
      code: 'phrases/unsegmented',
      severity: 'information',
      message: `Phrase EM could not segment ${counted(lines.count, 'sentence pair')} (${lines}); their phrase pairs have equal weights.`,
      remedy: 'A larger --max-length lets more be segmented.',
    });
  }
  return index;
}
