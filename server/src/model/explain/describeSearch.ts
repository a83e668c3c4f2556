import type { SearchResult } from '../../engine/decode/decoder';
import { bestPaths } from '../../engine/decode/nbest';
import { offersPairs } from '../../formats/decoderConfig';
import type { LivePair } from '../live/liveState';
import { memoryPath } from '../live/memoryFiles';
import type { DecodeSettings, TranslationSession } from '../translate/session';
import type { SourceWords } from '../translate/sourceWords';
import type { ExplainedPair, ExplainedTranslation, SpanOptions } from './explanation';

/** A sentence, with the model and the settings that it is translated under. */
export interface Subject {
  session: TranslationSession;
  settings: DecodeSettings;
  source: SourceWords;
}

/** For a pair whose source phrase begins at `start`. */
export function explainPair(pair: LivePair, start: number, { session: { model }, source }: Subject): ExplainedPair {
  const common = {
    source: pair.source,
    target: pair.target.join(' '),
    probabilities: pair.scores.map(Math.exp),
    standIn: pair.standIn?.target.join(' '),
  };
  const correction = source.correction ?? pair.correction;
  if (correction)
    return { ...common, origin: 'correction', path: memoryPath(model, 'correction'), line: correction.line };
  if (pair.kind === 'table') {
    const feature = model.features.filter(offersPairs)[pair.table];
    const path = feature.type === 'phraseTable' ? feature.path : feature.alignment;
    return { ...common, origin: pair.isUnsaved ? 'unsaved' : 'table', path, line: pair.line || undefined };
  }
  if (pair.kind !== 'forced') return { ...common, origin: 'unknown' };
  const term = source.terms.find((match) => match.start === source.origins[start]);
  if (!term) return { ...common, origin: 'copied' };
  return { ...common, origin: 'glossary', path: memoryPath(model, 'term'), line: term.line };
}

/** The best `count` translations of a search, each with the hypotheses that wrote it. */
export function explainTranslations(
  result: SearchResult,
  count: number,
  subject: Subject,
): { translation: ExplainedTranslation; hypotheses: number[] }[] {
  const { session, settings, source } = subject;
  const { weights } = session.decoder(settings).scorer;
  const weighted = (values: ArrayLike<number>): number[] => Array.from(values, (value, i) => value * weights[i]);
  const sum = (terms: number[]): number => terms.reduce((total, term) => total + term, 0);

  return bestPaths(result.lattice, result.complete, count).map(({ hypotheses, score }) => {
    const segments = hypotheses.map((hypothesis) => result.lattice.segment(hypothesis));
    const phrases = segments.map(({ start, end, option }, i) => {
      const values = Array.from(result.valuesOf([hypotheses[i]]));
      return { start, end, ...explainPair(option.pair, start, subject), score: sum(weighted(values)), values };
    });
    const values = Array.from(weights, (_, i) => sum(phrases.map((phrase) => phrase.values[i])));
    const sizes = weighted(values).map(Math.abs);
    const shares = sizes.map((size) => size / (sum(sizes) || 1));
    const text = session.textOf({ segments, score }, source);
    return { translation: { text, score, values, shares, phrases }, hypotheses };
  });
}

export function explainOptions({ grid }: SearchResult, subject: Subject): SpanOptions[] {
  const { finder } = subject.session.decoder(subject.settings);
  const spans: SpanOptions[] = [];
  grid.forEach((start, end, all) => {
    // A learned pair has two copies, of which the better comes first.
    const key = ({ pair }: (typeof all)[number]): string => `${pair.table} ${pair.line} ${pair.target.join(' ')}`;
    const kept = all.filter((option, i) => all.findIndex((other) => key(other) === key(option)) === i);
    const options = kept.map(({ pair, estimate }) => ({ ...explainPair(pair, start, subject), estimate }));
    const entries = finder.pairsOf(all[0].pair.source).filter((pair: LivePair) => !pair.isFavoured).length;
    spans.push({
      start,
      end,
      options,
      leftOut: Math.max(0, entries - kept.filter(({ pair }) => pair.table >= 0).length),
    });
  });
  return spans;
}
