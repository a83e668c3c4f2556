import { MaxHeap } from '../base/maxHeap';
import { IntList } from '../base/sharedArrays';
import { TupleTable } from '../base/tupleTable';
import type { Hypotheses } from './hypotheses';

/** Comparable hypotheses, of which only the best for each recombination key stays. */
export class Stack {
  /** The best hypothesis for each key. */
  readonly winners = new IntList();
  private readonly keys: TupleTable;
  private readonly ranking = new MaxHeap();

  constructor(private readonly hypotheses: Hypotheses) {
    this.keys = new TupleTable(hypotheses.keyWidth);
  }

  clear(): void {
    this.keys.clear();
    this.winners.length = 0;
  }

  /** Adds a hypothesis, and returns whether its key is new. The loser of a recombination joins the winner's list. */
  add(hypothesis: number): boolean {
    const { keys, keyWidth, score, alternative } = this.hypotheses;
    const place = this.keys.intern(keys, hypothesis * keyWidth);
    if (place === this.winners.length) {
      this.winners.push(hypothesis);
      return true;
    }
    const rival = this.winners.values[place];
    if (score[hypothesis] > score[rival]) {
      alternative[hypothesis] = rival;
      this.winners.values[place] = hypothesis;
    } else {
      alternative[hypothesis] = alternative[rival];
      alternative[rival] = hypothesis;
    }
    return false;
  }

  /** Appends to `survivors`, best first, at most `size` winners that are within `beam` of the best. */
  prune(size: number, beam: number, survivors: IntList): void {
    const { ranking, winners } = this;
    const { promise } = this.hypotheses;
    ranking.clear();
    for (let i = 0; i < winners.length; i++) ranking.push(winners.values[i], promise[winners.values[i]]);
    const floor = ranking.topPriority - beam;
    for (let kept = 0; kept < size && ranking.size > 0 && ranking.topPriority >= floor; kept++) {
      survivors.push(ranking.pop());
    }
  }
}
