import type { NumberList } from '../../base/sharedArrays';
import type { NgramModel } from '../../lm/ngramModel';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, notePhrase } from '../scoredPhrase';

/** The natural log probability of the translation under an n-gram model. */
export class LanguageModelFeature implements Feature {
  readonly size = 1;
  readonly ranksPairs = true;
  readonly startState: number[];

  constructor(
    readonly name: string,
    private readonly model: NgramModel,
  ) {
    this.startState = [model.beginState];
  }

  prepare({ target }: PhrasePair, notes: NumberList, guess: Tally): void {
    const words: number[] = [];
    for (let i = 0; i < target.length; i++) words.push(this.model.wordId(target[i]));
    guess.add(0, notePhrase(this.model, words, notes) * Math.LN10);
  }

  scoreStep(step: Step, tally: Tally): void {
    tally.add(0, continueWith(this.model, step.state(0), step.notes, step.notesAt, step.isLast) * Math.LN10);
    step.setState(0, this.model.nextState);
  }
}
