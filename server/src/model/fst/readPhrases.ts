import type { ArcTable } from '../../engine/fst/arcTable';
import { PhraseTransducerBuilder } from '../../engine/fst/phraseTransducer';
import { splitTokens } from '../../engine/text/tokens';
import { labelOfWord } from '../../formats/fst/labels';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import {
  detectDialect,
  DIALECT_SAMPLE_LINES,
  parsePhraseLine,
  PhraseEntry,
  SCALE_NAMES,
  toNaturalLog,
  type PhraseTableDialect,
  type Scale,
} from '../../formats/phraseTable';
import { counted, InputError, noticeOf, type Notify } from '../../formats/problem';

export interface PhraseSource {
  source: TextSource;
  /** Overrides detection of how scores are written. */
  scale?: Scale;
  /** A pair costs minus the weighted sum of its log scores. Unset, the first score, φ(source | target), counts alone. */
  weights?: readonly number[];
}

/** Reads a phrase table of any dialect as a transducer. */
export async function readPhraseTransducer(request: PhraseSource, notify: Notify): Promise<ArcTable> {
  const { source, scale, weights = [1] } = request;
  const file = source.name;
  const builder = new PhraseTransducerBuilder();
  const entry = new PhraseEntry();
  let pairs = 0;
  const read = (text: string, line: number, dialect: PhraseTableDialect): void => {
    if (!parsePhraseLine(text, dialect, entry)) {
      const problem = entry.problems.find(({ severity }) => severity === 'error') ?? entry.problems[0];
      if (problem) throw new InputError(noticeOf(problem, file, line));
      return;
    }
    let cost = 0;
    weights.forEach((weight, i) => weight && (cost -= weight * toNaturalLog(entry.scores.values[i], dialect.scale)));
    const sourceWords = splitTokens(text, entry.sourceStart, entry.sourceEnd).map(labelOfWord);
    const targetWords = splitTokens(text, entry.targetStart, entry.targetEnd).map(labelOfWord);
    // A probability of 0 rules a pair out, whatever the sign of its weight.
    builder.addPair(sourceWords, targetWords, Number.isFinite(cost) ? cost : Infinity);
    pairs++;
  };

  const sample: string[] = [];
  let known: PhraseTableDialect | undefined;
  const readSample = (): PhraseTableDialect => {
    const dialect = detectDialect(sample, { scale });
    if (request.weights && weights.length !== dialect.scoreCount) {
      throw new InputError({
        code: 'fst/weight-count',
        file,
        message: `This table has ${counted(dialect.scoreCount, 'score')}, against ${counted(weights.length, 'weight')}.`,
        remedy: 'Give --weights one number for each score.',
      });
    }
    sample.forEach((text, i) => read(text, i + 1, dialect));
    return dialect;
  };
  await forEachLine(source, notify, (text, line) => {
    if (known) read(text, line, known);
    else if (sample.push(text) === DIALECT_SAMPLE_LINES) known = readSample();
  });
  const dialect = known ?? readSample();
  if (pairs === 0) {
    const [message, remedy] = ['This table has no phrase pairs.', 'Make one with `phrasebench extract`.'];
    notify({ code: 'fst/empty-table', severity: 'warning', file, message, remedy });
  } else if (scale === undefined && dialect.scale !== (dialect.separator === 'tab' ? 'cost' : 'probability')) {
    const message = `The scores were read as ${SCALE_NAMES[dialect.scale]}.`;
    notify({ code: 'fst/scale', severity: 'information', file, message, remedy: 'If they are not, set --scale.' });
  }
  return builder.finish();
}
