import { BLEU_STATISTICS, BleuReferences } from '../../engine/metrics/bleu';
import { metricTokens, type Tokenization } from '../../engine/metrics/tokenizers';
import type { CandidateList } from '../../engine/tune/candidatePool';
import { optimize } from '../../engine/tune/optimize';
import type { LoadedModel } from '../translate/loadModel';
import type { DecodeSettings } from '../translate/session';
import { threadSession } from '../translate/threadSession';
import { defineTask } from '../workers/task';

interface DevBatch {
  model: LoadedModel;
  settings: DecodeSettings & { weights: readonly number[] };
  /** The positions of the weights that are tuned. */
  tunable: number[];
  nBest: number;
  tokenization: Tokenization;
  sentences: { source: string; references: string[] }[];
}

/** The n-best list of each sentence, best first, reduced to what the optimisers need. */
export const decodeListsTask = defineTask('tune.decodeLists', (batch: DevBatch): CandidateList[] => {
  const { settings, tunable, tokenization } = batch;
  const session = threadSession(batch.model);
  return batch.sentences.map((sentence) => {
    const references = new BleuReferences(sentence.references.map((line) => metricTokens(line, tokenization)));
    const source = session.source(sentence.source, settings);
    const derivations = session.search(source, {}, settings).best(batch.nBest);
    const list: CandidateList = {
      values: new Float32Array(derivations.length * tunable.length),
      offsets: new Float32Array(derivations.length),
      statistics: new Int32Array(derivations.length * BLEU_STATISTICS),
    };
    derivations.forEach((derivation, row) => {
      const values = derivation.values();
      tunable.forEach((position, i) => {
        list.values[row * tunable.length + i] = values[position];
        values[position] = 0;
      });
      list.offsets[row] = values.reduce((sum, value, position) => sum + value * settings.weights[position], 0);
      const tokens = metricTokens(session.textOf(derivation, source), tokenization);
      references.writeStatistics(tokens, list.statistics, row * BLEU_STATISTICS);
    });
    return list;
  });
});

export const optimizeTask = defineTask('tune.optimize', optimize);
