import { IntList } from '../base/sharedArrays';
import { ROOT, type Hypotheses } from './hypotheses';
import type { Moves } from './moves';
import type { TranslationOption } from './translationOption';
import { Stack } from './stack';

/** Target words that the output must begin with, or must be. */
export interface TargetConstraint {
  words: readonly string[];
  /** Whether the last phrase may run on past `words`. */
  isPrefix: boolean;
  /** The options that may write the target from `position` on, for a span. Those that do not fit are passed over. */
  optionsAt(start: number, end: number, position: number): readonly TranslationOption[];
  /** An option that writes the word at `position` and translates nothing, where that is allowed. */
  insertionAt?(position: number): TranslationOption;
}

/** Whether `target`, written from `position` on, agrees with the constraint. */
export function fits(target: readonly string[], constraint: TargetConstraint, position: number): boolean {
  const { words, isPrefix } = constraint;
  if (target.length === 0 || (!isPrefix && position + target.length > words.length)) return false;
  return target.every((word, i) => position + i >= words.length || word === words[position + i]);
}

/**
 * Finds derivations of given target words. Its stacks hold hypotheses that have written the same number of them,
 * so all in a stack have paid for the same words (Wuebker et al. 2016).
 * Returns the hypotheses that have written them all, by the number of source words that they cover.
 */
export function searchConstrained(
  hypotheses: Hypotheses,
  moves: Moves,
  constraint: TargetConstraint,
  stackSize: number,
): number[][] {
  const { words } = constraint;
  const { length } = moves.grid;
  const arrivals: number[][] = Array.from({ length: words.length + 1 }, () => []);
  const coveredBy = new Map([[ROOT, 0]]);
  const stack = new Stack(hypotheses);
  const survivors = new IntList();
  arrivals[0].push(ROOT);

  for (let position = 0; position < words.length; position++) {
    stack.clear();
    for (const hypothesis of arrivals[position]) stack.add(hypothesis);
    survivors.length = 0;
    stack.prune(stackSize, Infinity, survivors);

    for (const previous of survivors.view()) {
      const coverage = hypotheses.coverage(previous);
      const extend = (start: number, end: number, option: TranslationOption, futureChange: number): void => {
        const covered = (coveredBy.get(previous) ?? 0) + end - start;
        const written = Math.min(words.length, position + option.pair.target.length);
        // Covering the last source word ends the sentence.
        if (covered === length && written < words.length) return;
        const moved = end > start;
        const extended = moved ? hypotheses.coverages.extend(coverage, start, end) : coverage;
        const hypothesis = hypotheses.extend(previous, start, end, option, extended);
        const future = (hypotheses.future[hypothesis] = hypotheses.future[previous] + futureChange);
        const returning = moves.costOfReturning(coverage, moved ? start : -1, end, covered);
        hypotheses.promise[hypothesis] = hypotheses.score[hypothesis] + future - returning;
        coveredBy.set(hypothesis, covered);
        arrivals[written].push(hypothesis);
      };
      const previousEnd = hypotheses.end(previous);
      moves.forEach(coverage, previousEnd, {
        visitMove: (start, end, futureChange) => {
          for (const option of constraint.optionsAt(start, end, position)) {
            if (fits(option.pair.target, constraint, position)) extend(start, end, option, futureChange);
          }
        },
      });
      if (constraint.insertionAt) extend(previousEnd, previousEnd, constraint.insertionAt(position), 0);
    }
  }

  const byCoverage: number[][] = Array.from({ length: length + 1 }, () => []);
  for (const hypothesis of arrivals[words.length]) byCoverage[coveredBy.get(hypothesis) ?? 0].push(hypothesis);
  return byCoverage;
}
