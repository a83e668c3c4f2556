import { NONE, type Hypotheses } from '../../engine/decode/hypotheses';
import type { StackObserver } from '../../engine/decode/search';
import type { ExplainedHypothesis, ExplainedStack } from './explanation';

/** How many hypotheses of each stack are listed. */
const LISTED = { kept: 12, pruned: 5, recombined: 4 };

/** Watches a search, and then tells what became of its hypotheses. */
export class StackRecord {
  private readonly stacks: { winners: number[]; survivors: number[] }[] = [];

  readonly observe: StackObserver = (covered, winners, survivors) => {
    this.stacks[covered] = { winners: Array.from(winners), survivors: Array.from(survivors) };
  };

  /** `path` has the hypotheses of the translation that was given. */
  explain(lattice: Hypotheses, path: readonly number[]): ExplainedStack[] {
    const chosen = new Set(path);
    return this.stacks.slice(1).map(({ winners, survivors }, i) => {
      const kept = new Set(survivors);
      const pruned = winners.filter((winner) => !kept.has(winner));
      pruned.sort((a, b) => lattice.promise[b] - lattice.promise[a]);
      const isChosen = (winner: number): boolean => [winner, ...losersTo(winner, lattice)].some((h) => chosen.has(h));
      return {
        covered: i + 1,
        kept: survivors.length,
        pruned: pruned.length,
        recombined: winners.reduce((sum, winner) => sum + losersTo(winner, lattice).length, 0),
        hypotheses: [
          ...survivors
            .filter((winner, rank) => rank < LISTED.kept || isChosen(winner))
            .map((winner) => explainHypothesis(winner, isChosen(winner) ? 'chosen' : 'kept', lattice)),
          ...pruned.slice(0, LISTED.pruned).map((winner) => explainHypothesis(winner, 'pruned', lattice)),
        ],
      };
    });
  }

  /** For each stack, the beginnings that lived on in it, as `signatureOf` writes them. */
  survivingSignatures(lattice: Hypotheses): Set<string>[] {
    return this.stacks.map(({ survivors }) => new Set(survivors.map((survivor) => signatureOf(survivor, lattice))));
  }
}

/** The source words that a hypothesis has translated, and into what. It can be compared between two searches. */
export function signatureOf(hypothesis: number, lattice: Hypotheses): string {
  const { before, target } = outputOf(hypothesis, lattice);
  return `${coveredBy(hypothesis, lattice).join()} ${`${before} ${target}`.trim()}`;
}

export function coveredBy(hypothesis: number, lattice: Hypotheses): number[] {
  const spans = lattice.path(hypothesis).map((step) => lattice.segment(step));
  return spans
    .flatMap(({ start, end }) => Array.from({ length: end - start }, (_, i) => start + i))
    .sort((a, b) => a - b);
}

function losersTo(winner: number, { alternative }: Hypotheses): number[] {
  const losers: number[] = [];
  for (let other = alternative[winner]; other !== NONE; other = alternative[other]) losers.push(other);
  return losers;
}

function outputOf(hypothesis: number, lattice: Hypotheses): Pick<ExplainedHypothesis, 'before' | 'target' | 'score'> {
  const targets = lattice.path(hypothesis).map((step) => lattice.segment(step).option.pair.target);
  const target = targets.pop()?.join(' ') ?? '';
  return { before: targets.flat().join(' '), target, score: lattice.score[hypothesis] };
}

function explainHypothesis(
  hypothesis: number,
  fate: ExplainedHypothesis['fate'],
  lattice: Hypotheses,
): ExplainedHypothesis {
  const { start, end } = lattice.segment(hypothesis);
  const losers = losersTo(hypothesis, lattice).sort((a, b) => lattice.score[b] - lattice.score[a]);
  return {
    covered: coveredBy(hypothesis, lattice),
    last: { start, end },
    ...outputOf(hypothesis, lattice),
    future: lattice.promise[hypothesis] - lattice.score[hypothesis],
    fate,
    recombinedCount: losers.length,
    recombined: losers.slice(0, LISTED.recombined).map((loser) => outputOf(loser, lattice)),
  };
}
