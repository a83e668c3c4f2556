/**
 * A user's entry may hold words that the n-gram models have never seen, and they would veto it whatever its scores.
 * They score the table's likeliest translation of the same source in its place, so that its own scores decide.
 */
import type { Feature } from '../../engine/decode/feature';
import { madePair, type PhrasePair } from '../../engine/decode/phrasePair';
import { hasWord } from '../../engine/decode/scoredPhrase';
import type { NgramModel } from '../../engine/lm/ngramModel';
import type { FeatureConfig } from '../../formats/decoderConfig';
import type { LivePair } from './liveState';

export interface StandInRules {
  /** The model of the first `languageModel` feature. */
  languageModel: NgramModel;
  /** The entries of the model's own tables. */
  pairsOf(source: string): PhrasePair[];
  /** Whether this pair may have been written by the user. */
  mayBeUsers(pair: LivePair): boolean;
}

/** Makes the n-gram features among `features` use stand-ins. */
export function useStandIns(features: Feature[], configs: readonly FeatureConfig[], rules: StandInRules): void {
  const { unknownWord } = rules.languageModel;
  const first = configs.findIndex(({ type }) => type === 'languageModel');
  features.forEach((feature, i) => {
    const prepare = feature.prepare?.bind(feature);
    const { type } = configs[i];
    if (!prepare) return;
    if (i === first) {
      // This feature ranks pairs, so it meets each of them before the others do.
      feature.prepare = (pair: LivePair, notes, guess) => {
        const start = notes.length;
        const { total } = guess;
        prepare(pair, notes, guess);
        if (!hasWord(notes.values, start, unknownWord) || pair.kind !== 'table' || !rules.mayBeUsers(pair)) return;
        pair.standIn = standInFor(pair.source, rules);
        if (!pair.standIn) return;
        [notes.length, guess.total] = [start, total];
        prepare(pair.standIn, notes, guess);
      };
    } else if (type === 'languageModel' || type === 'classLanguageModel') {
      feature.prepare = (pair: LivePair, notes, guess) => prepare(pair.standIn ?? pair, notes, guess);
    } else if (type === 'operationSequence') {
      // Without links every operation of a pair is unseen, even when its words are common.
      const lacksLinks = (pair: PhrasePair): boolean => pair.kind === 'table' && pair.links.length === 0;
      feature.prepare = (pair: LivePair, notes, guess) =>
        prepare(pair.standIn ?? (lacksLinks(pair) ? standInFor(pair.source, rules) : undefined) ?? pair, notes, guess);
    }
  });
}

/** Whether training wrote this entry, as far as can be told. */
export function looksTrained({ links, count }: PhrasePair): boolean {
  return links.length > 0 || count > 0;
}

function knowsTarget(model: NgramModel, { target }: PhrasePair): boolean {
  return target.every((word) => model.wordId(word) !== model.unknownWord);
}

/** For a phrase that training has not seen, its words' stand-ins in a row. */
function standInFor(source: string, rules: StandInRules): PhrasePair | undefined {
  const sum = ({ scores }: PhrasePair): number => scores.reduce((total, score) => total + score, 0);
  const [best] = rules
    .pairsOf(source)
    .filter((pair) => looksTrained(pair) && knowsTarget(rules.languageModel, pair))
    .sort((a, b) => sum(b) - sum(a));
  if (best || !source.includes(' ')) return best;
  const target = source.split(' ').flatMap((word) => standInFor(word, rules)?.target ?? []);
  return target.length > 0 ? madePair('table', source, target) : undefined;
}
