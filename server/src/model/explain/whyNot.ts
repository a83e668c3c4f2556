/** Why the decoder did not give a user's own translation: it cannot, it scores it lower, or it did not find it. */
import type { SearchResult } from '../../engine/decode/decoder';
import type { Segment } from '../../engine/decode/hypotheses';
import { counted } from '../../formats/problem';
import type { LivePair } from '../live/liveState';
import { explainTranslations, type Subject } from './describeSearch';
import type { ExplainedFeature, ExplainedTranslation, MissingPair, Obstacle, WhyNot } from './explanation';
import { missingPairs } from './missingPairs';
import { coveredBy, signatureOf } from './stacks';

/** What the free search gave. */
export interface Outcome {
  given: ExplainedTranslation;
  /** The highest score that it found. */
  bestScore: number;
  features: ExplainedFeature[];
  /** For each stack, the `signatureOf` each survivor. */
  survivors: Set<string>[];
}

/** Scores that are closer than this differ only by rounding. */
const TOLERANCE = 1e-6;

export function whyNot(text: string, subject: Subject, outcome: Outcome): WhyNot {
  const { session, settings, source } = subject;
  const { given } = outcome;
  const target = session.targetWords(text, source, settings);
  const givenWords = given.phrases.flatMap((phrase) => phrase.target || []).join(' ');
  if (text.trim() === given.text.trim())
    return { text, verdict: 'same', summary: 'This is the translation that it gives.' };
  if (source.correction) {
    const summary = `Line ${source.correction.line} of corrections.tsv gives this sentence its translation, so no other is considered.`;
    const whole = { start: 0, end: source.words.length, source: source.words.join(' '), target: target.join(' ') };
    return { text, verdict: 'missingPair', summary, missing: [whole] };
  }
  if (target.join(' ') === givenWords) {
    const summary =
      'It chose these very words. The difference is in capitals or spacing, which are restored afterwards.';
    return { text, verdict: 'same', summary };
  }

  const { decoder, search } = session.setUp(settings);
  const unlimited = { ...subject, settings: { ...settings, search: { ...settings.search, distortionLimit: -1 } } };
  let [result, forcedUnder] = [decoder.force(source, target), subject];
  if (result.complete.length === 0 && search.distortionLimit >= 0) {
    [result, forcedUnder] = [session.decoder(unlimited.settings).force(source, target), unlimited];
  }
  const [forced] = result.complete.length > 0 ? explainTranslations(result, 1, forcedUnder) : [];
  if (!forced) return unreachable(text, target, result, subject);

  const derivation = forced.translation;
  const segments = forced.hypotheses.map((hypothesis) => result.lattice.segment(hypothesis));
  const obstacles = limitsMet(segments, subject);
  const margin = derivation.score - outcome.bestScore;
  if (margin <= TOLERANCE) {
    const also = obstacles.map((obstacle) => ` Besides, ${describeObstacle(obstacle)}.`).join('');
    return { text, verdict: 'modelScore', summary: describeLoss(derivation, outcome) + also, derivation, obstacles };
  }
  if (obstacles.length === 0) {
    const size = (hypothesis: number): number => coveredBy(hypothesis, result.lattice).length;
    const lost = forced.hypotheses.find((h) => !outcome.survivors[size(h)].has(signatureOf(h, result.lattice)));
    obstacles.push({ kind: 'pruning', covered: lost === undefined ? undefined : size(lost) });
  }
  const causes = obstacles.map(describeObstacle).join('; and ');
  const summary = `The model scores yours ${margin.toFixed(2)} higher, but the search did not find it: ${causes}.`;
  return { text, verdict: 'searchError', summary, derivation, obstacles };
}

function unreachable(text: string, target: string[], { grid }: SearchResult, { source }: Subject): WhyNot {
  const missing = missingPairs(grid, target).map(({ sourceStart: start, sourceEnd: end, ...span }): MissingPair => {
    const words = target.slice(span.targetStart, span.targetEnd).join(' ');
    const term = source.terms.find(
      (match) =>
        match.start <= source.origins[end - 1] &&
        source.origins[start] < match.end &&
        !` ${words} `.includes(` ${match.target.join(' ')} `),
    );
    return { start, end, source: source.words.slice(start, end).join(' '), target: words, glossaryLine: term?.line };
  });
  if (missing.length === 0) {
    const summary =
      'The tables have all its phrases, but in an order too far from the source for the search to follow.';
    return { text, verdict: 'searchError', summary, obstacles: [{ kind: 'pruning' }] };
  }
  const listed = missing.map(({ source: from, target: to, glossaryLine }) => {
    return `“${from}” → “${to}”${glossaryLine ? ` (line ${glossaryLine} of glossary.tsv demands another)` : ''}`;
  });
  const summary = `The model cannot write this. It lacks ${counted(missing.length, 'phrase pair')}: ${listed.join(', ')}.`;
  return { text, verdict: 'missingPair', summary, missing };
}

/** The limits of the search that rule a derivation out, whatever its score. */
function limitsMet(segments: Segment[], { session, settings }: Subject): Obstacle[] {
  const { decoder, search } = session.setUp(settings);
  const obstacles = segments.flatMap(({ option: { pair } }): Obstacle[] => {
    const [source, target] = [pair.source, pair.target.join(' ')];
    const isIt = (option: { pair: LivePair }): boolean => option.pair.target.join(' ') === target;
    if (pair.kind !== 'table' || decoder.finder.optionsOf(source).some(isIt)) return [];
    // The limit is applied before some features have had their say, so the rank is where it stops cutting.
    const rivals = decoder.finder.pairsOf(source).filter(({ table }) => table === pair.table);
    let [low, rank] = [search.optionsPerSpan, rivals.length];
    while (rank - low > 1) {
      const middle = (low + rank) >> 1;
      if (decoder.scorer.options(rivals, middle).some(isIt)) rank = middle;
      else low = middle;
    }
    return [{ kind: 'optionLimit', source, target, rank, limit: search.optionsPerSpan }];
  });
  const needed = distortionNeeded(segments);
  const limit = search.distortionLimit;
  return limit >= 0 && needed > limit ? [...obstacles, { kind: 'distortionLimit', needed, limit }] : obstacles;
}

/** The least limit that allows each jump, and the jump back from each phrase to the first word left untranslated. */
function distortionNeeded(segments: Segment[]): number {
  return segments.reduce((most, { start, end }, i) => {
    const firstGap = Math.min(...segments.slice(i).map((later) => later.start));
    return Math.max(most, Math.abs(start - (segments[i - 1]?.end ?? 0)), start === firstGap ? 0 : end - firstGap);
  }, 0);
}

function describeObstacle(obstacle: Obstacle): string {
  if (obstacle.kind === 'optionLimit') {
    const { source, target, rank, limit } = obstacle;
    return `“${source}” → “${target}” ranks ${rank} among its options, and the limit for each span is ${limit}`;
  }
  if (obstacle.kind === 'distortionLimit') {
    return `its word order needs a distortion limit of ${obstacle.needed}, and the limit is ${obstacle.limit}`;
  }
  const where = obstacle.covered === undefined ? '' : ` in stack ${obstacle.covered}`;
  return `it was pruned${where}, which a greater stack size would prevent`;
}

function describeLoss(derivation: ExplainedTranslation, { given, features }: Outcome): string {
  const margin = given.score - derivation.score;
  if (margin < -TOLERANCE) return 'The model scores yours higher, but minimum Bayes risk chose a safer translation.';
  if (margin <= TOLERANCE) return 'The model scores the two alike, and took the one that it found first.';
  const losses = new Map<string, number>();
  features.forEach(({ title, weight }, i) =>
    losses.set(title, (losses.get(title) ?? 0) + weight * (given.values[i] - derivation.values[i])),
  );
  const worst = [...losses].filter(([, loss]) => loss > TOLERANCE).sort((a, b) => b[1] - a[1]);
  const listed = worst.slice(0, 3).map(([title, loss]) => `${title} (${loss.toFixed(2)})`);
  return `The model can write this, but scores it ${margin.toFixed(2)} lower. It loses most on: ${listed.join(', ')}.`;
}
