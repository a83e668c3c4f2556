/** A model's phrase pairs drawn from its aligned corpus, in place of a phrase table and a reordering table. */
import type { PhraseLookup, PhrasePair } from '../../engine/decode/phrasePair';
import { PhraseSampler } from '../../engine/phrases/phraseSampler';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { splitTokens } from '../../engine/text/tokens';
import { Vocabulary } from '../../engine/text/vocabulary';
import type { FeatureOfType } from '../../formats/decoderConfig';
import { InputError } from '../../formats/problem';

interface SampledPair extends PhrasePair {
  /** Natural logs of the probabilities of its orientations, in the reordering model that is named. */
  reordering?: { model: string; scores: number[] };
}

const TABLE_DIGITS = 6;

/** Rounded first as a table's text is, so that close calls fall the same way with and without one. */
function logScore(probability: number): number {
  const scale = 10 ** (TABLE_DIGITS - 1 - Math.floor(Math.log10(probability)));
  return Math.max(-100, Math.log(Math.round(probability * scale) / scale || 0));
}

export class SampledTable implements PhraseLookup {
  readonly maxSourceLength: number;
  private readonly sampler: PhraseSampler;
  private readonly source: Vocabulary;
  private readonly target: Vocabulary;
  private readonly model: string;

  constructor(statistics: PhraseStatistics, { sampleSize, phrases }: FeatureOfType<'sampledPhrases'>) {
    this.sampler = new PhraseSampler(statistics, { ...phrases, sampleSize });
    this.source = new Vocabulary(statistics.index.source.vocabulary);
    this.target = new Vocabulary(statistics.index.target.vocabulary);
    this.maxSourceLength = phrases.maxLength;
    this.model = phrases.reordering;
  }

  pairsOf(source: string): SampledPair[] {
    const ids = splitTokens(source).map((word) => this.source.idOf(word));
    return this.sampler.translations(ids).map(({ target, scores, links, counts, reordering }) => ({
      kind: 'table',
      source,
      target: target.map((id) => this.target.word(id)),
      scores: scores.map(logScore),
      links,
      count: counts[2],
      table: -1,
      line: 0,
      reordering: { model: this.model, scores: reordering.map(logScore) },
    }));
  }
}

/** The reordering scores that were drawn with a pair; a pair from anywhere else has none. */
export function sampledOrientations(
  { reordering }: SampledPair,
  { name, model }: FeatureOfType<'sampledReordering'>,
  configPath: string,
): number[] | undefined {
  if (!reordering || reordering.model === model) return reordering?.scores;
  throw new InputError({
    code: 'model/reordering-mismatch',
    file: configPath,
    message: `${name} is of the type ${model}, but the phrases are sampled for ${reordering.model}.`,
    remedy: 'Give its "model" and the "reordering" of the sampled phrases the same value.',
  });
}
