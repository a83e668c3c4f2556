/** Finds the stretches of a corpus in which a line's translation is some lines above or below it. */
import type { Partners } from './evidence';

/** The largest shift that is looked for, besides the difference in the number of lines. */
export const MAX_SHIFT = 6;
/** In nats: the cost of a change of shift, and of each shifted line. They keep chance from making stretches. */
const [CHANGE_COST, LINE_COST] = [12, 0.2];
/** No one line can count for or against a shift by more than this, since translations are sometimes free. */
const STRONGEST = 4;

/** The Viterbi path through the shifts. `score` is the log likelihood ratio that two lines are a pair. */
export function findPartners(
  sourceLines: number,
  targetLines: number,
  score: (source: number, target: number) => number,
): Partners {
  const surplus = targetLines - sourceLines;
  const near = Array.from({ length: 2 * MAX_SHIFT + 1 }, (_, i) => i - MAX_SHIFT);
  const shifts = [...new Set([0, surplus, ...near])];
  const totals = Float64Array.from(shifts, (shift) => (shift === 0 ? 0 : -CHANGE_COST));
  /** For each line, the best state before it, and a bit for each state that came from there and not from itself. */
  const leaders = new Uint8Array(sourceLines);
  const changes = new Uint32Array(sourceLines);
  const leader = (): number => totals.reduce((best, total, state) => (total > totals[best] ? state : best), 0);

  for (let line = 0; line < sourceLines; line++) {
    const afterChange = totals[(leaders[line] = leader())] - CHANGE_COST;
    for (let state = 0; state < shifts.length; state++) {
      if (afterChange > totals[state]) {
        totals[state] = afterChange;
        changes[line] |= 1 << state;
      }
      const partner = line + shifts[state];
      const evidence = partner >= 0 && partner < targetLines ? score(line, partner) : -1;
      totals[state] += Math.max(-STRONGEST, Math.min(STRONGEST, evidence)) - (state === 0 ? 0 : LINE_COST);
    }
  }
  // The last lines of the two files belong together, or there is one more change.
  totals[shifts.indexOf(surplus)] += CHANGE_COST;
  const partners = new Int32Array(sourceLines);
  for (let line = sourceLines - 1, state = leader(); line >= 0; line--) {
    partners[line] = line + shifts[state];
    if (changes[line] & (1 << state)) state = leaders[line];
  }
  return partners;
}

/** The runs of source lines `from` to `to`, exclusive, whose partners are `shift` lines further down. */
export function shiftedStretches(partners: Partners): { from: number; to: number; shift: number }[] {
  const stretches: ReturnType<typeof shiftedStretches> = [];
  partners.forEach((partner, line) => {
    const [last, shift] = [stretches.at(-1), partner - line];
    if (last?.to === line && last.shift === shift) last.to++;
    else if (shift !== 0) stretches.push({ from: line, to: line + 1, shift });
  });
  return stretches;
}
