import { InputError } from '../../formats/problem';
import { requireFittingWeights } from '../live/saveWeights';
import type { DecodeSettings, TranslationSession } from '../translate/session';
import { explainOptions, explainTranslations } from './describeSearch';
import type { Explanation } from './explanation';
import { explainFeatures } from './featureTitles';
import { StackRecord } from './stacks';
import { whyNot } from './whyNot';

export interface ExplainRequest extends DecodeSettings {
  sentence: string;
  /** A translation to ask "Why not this?" about. */
  whyNot?: string;
  nBest?: number;
}

export const DEFAULT_N_BEST = 20;
/** The explanation grows with the square of the length. */
const MOST_WORDS = 250;

/** The pieces of a text that are translated, and so explained, one by one. */
export function sentencesOf(session: TranslationSession, text: string): string[] {
  const sentences = text.split(/\r?\n/).flatMap((line) => session.split(line)?.sentences ?? [line]);
  return sentences.map((sentence) => sentence.trim()).filter((sentence) => sentence !== '');
}

export function explain(session: TranslationSession, request: ExplainRequest): Explanation {
  const { sentence, nBest = DEFAULT_N_BEST } = request;
  if (request.weights) requireFittingWeights(session.model, request.weights);
  const settings = { search: request.search, weights: request.weights };
  const { decoder, search } = session.setUp(settings);
  const source = session.source(sentence, settings);
  if (source.words.length > MOST_WORDS) {
    throw new InputError({
      code: 'explain/too-long',
      message: `This sentence has ${source.words.length} words, and at most ${MOST_WORDS} can be explained.`,
      remedy: 'Explain a part of it.',
    });
  }
  const subject = { session, settings, source };

  const record = new StackRecord();
  const result = decoder.translate(source, record.observe);
  const choice = search.mbr > 1 ? session.choose(result.best(search.mbr), settings) : 0;
  const found = explainTranslations(result, Math.max(nBest, choice + 1), subject);
  const { translation: given, hypotheses } = found[choice];
  // Different words can make the same text.
  const isFirstOfItsText = ({ text }: typeof given, i: number, all: (typeof given)[]): boolean =>
    text === given.text ? i === choice : all.findIndex((other) => other.text === text) === i;
  const translations = found.map(({ translation }) => translation).filter(isFirstOfItsText);
  const explanation: Explanation = {
    source: sentence,
    words: [...source.words],
    features: explainFeatures(session.model.features, decoder.scorer.weights),
    translations,
    chosen: translations.indexOf(given),
    options: explainOptions(result, subject),
    stacks: record.explain(result.lattice, hypotheses),
  };
  if (request.whyNot === undefined || request.whyNot.trim() === '') return explanation;
  const survivors = record.survivingSignatures(result.lattice);
  const outcome = { given, bestScore: found[0].translation.score, features: explanation.features, survivors };
  return { ...explanation, whyNot: whyNot(request.whyNot, subject, outcome) };
}
