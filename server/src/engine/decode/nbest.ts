import { MaxHeap } from '../base/maxHeap';
import { IntList } from '../base/sharedArrays';
import { TupleTable } from '../base/tupleTable';
import { NONE, ROOT, type Hypotheses } from './hypotheses';
import type { TranslationOption } from './translationOption';

export interface LatticePath {
  /** The hypotheses whose last phrases make up the translation, in order. */
  hypotheses: number[];
  score: number;
}

/**
 * The best `count` paths through the lattice that spell different translations, best first.
 *
 * Paths grow from the end of the sentence. The best way back from any hypothesis is known, so a partial path's best
 * total is exact and the queue gives whole paths in order. Two partial paths that reach the same hypothesis with the
 * same words have the same continuations; only the first goes on, which is what makes the list distinct.
 */
export function bestPaths(lattice: Hypotheses, complete: readonly number[], count: number): LatticePath[] {
  const { score, previous, alternative } = lattice;
  const queue = new MaxHeap();
  /** Partial paths, three integers each: the first hypothesis, the rest of the path, and the words of that rest. */
  const partials = new IntList();
  const addPartial = (hypothesis: number, rest: number, words: number): number => {
    partials.push(hypothesis);
    partials.push(rest);
    partials.push(words);
    return partials.length - 3;
  };
  const enqueueAlternatives = (winner: number, rest: number, words: number, total: number): void => {
    for (let other = alternative[winner]; other !== NONE; other = alternative[other]) {
      queue.push(addPartial(other, rest, words), total + (score[other] - score[winner]));
    }
  };
  const endings = new Endings();
  const reached = new TupleTable(2);
  const paths: LatticePath[] = [];

  /** Follows the best way back, and leaves the other ways in the queue. */
  const follow = (partial: number, total: number): void => {
    for (;;) {
      const hypothesis = partials.values[partial];
      const words = endings.prepend(lattice.options[hypothesis], partials.values[partial + 2]);
      const winner = previous[hypothesis];
      const known = reached.size;
      if (reached.internValues(winner, words) < known) return;
      if (winner === ROOT) break;
      enqueueAlternatives(winner, partial, words, total);
      partial = addPartial(winner, partial, words);
    }
    const hypotheses: number[] = [];
    for (let at = partial; at !== NONE; at = partials.values[at + 1]) hypotheses.push(partials.values[at]);
    paths.push({ hypotheses, score: total });
  };

  if (complete[0] === ROOT) return [{ hypotheses: [], score: 0 }];
  complete.forEach((winner, rank) => {
    if (rank > 0) queue.push(addPartial(winner, NONE, NONE), score[winner]);
    enqueueAlternatives(winner, NONE, NONE, score[winner]);
  });
  // Taken outside the queue, so that among equal scores the list begins with the decoder's own choice.
  if (complete.length > 0) follow(addPartial(complete[0], NONE, NONE), score[complete[0]]);
  while (paths.length < count && queue.size > 0) {
    const total = queue.topPriority;
    follow(queue.pop(), total);
  }
  return paths;
}

/** Numbers word sequences, built from their ends; the empty one is `NONE`. */
class Endings {
  private readonly trie = new TupleTable(2);
  private readonly wordIds = new Map<string, number>();

  prepend({ pair: { target } }: TranslationOption, ending: number): number {
    for (let i = target.length - 1; i >= 0; i--) {
      let word = this.wordIds.get(target[i]);
      if (word === undefined) this.wordIds.set(target[i], (word = this.wordIds.size));
      ending = this.trie.internValues(word, ending);
    }
    return ending;
  }
}
