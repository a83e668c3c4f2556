import type { NgramModel } from '../../lm/ngramModel';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, scorePhrase, type ScoredPhrase } from '../scoredPhrase';

/** The natural log probability of the translation under an n-gram model. */
export class LanguageModelFeature implements Feature<ScoredPhrase> {
  readonly size = 1;
  readonly ranksPairs = true;
  readonly startState: number[];

  constructor(
    readonly name: string,
    private readonly model: NgramModel,
  ) {
    this.startState = [model.beginState];
  }

  prepare(pair: PhrasePair): ScoredPhrase {
    return scorePhrase(
      this.model,
      pair.target.map((word) => this.model.wordId(word)),
    );
  }

  guessStep(phrase: ScoredPhrase, tally: Tally): void {
    tally.add(0, phrase.rest[0] * Math.LN10);
  }

  scoreStep(step: Step, phrase: ScoredPhrase, tally: Tally): void {
    tally.add(0, continueWith(this.model, step.state(0), phrase, step.isLast) * Math.LN10);
    step.setState(0, this.model.nextState);
  }
}
