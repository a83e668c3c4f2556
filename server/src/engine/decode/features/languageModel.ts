import type { NgramModel } from '../../lm/ngramModel';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';

/** A phrase as the model sees it, scored with no history. */
interface ScoredPhrase {
  words: number[];
  /** The state after each word. */
  states: number[];
  /** `rest[i]` is the log10 probability of the words from `i` on. */
  rest: number[];
}

/** The natural log probability, under an n-gram model, of the translation or of any sequence made from its pairs. */
export class LanguageModelFeature implements Feature<ScoredPhrase> {
  readonly size = 1;
  readonly startState: number[];

  constructor(
    readonly name: string,
    private readonly model: NgramModel,
    readonly ranksPairs: boolean = true,
    private readonly wordsOf = (pair: PhrasePair): number[] => pair.target.map((word) => model.wordId(word)),
  ) {
    this.startState = [model.beginState];
  }

  prepare(pair: PhrasePair): ScoredPhrase {
    const { model } = this;
    const words = this.wordsOf(pair);
    const states = new Array<number>(words.length);
    const rest = new Array<number>(words.length + 1).fill(0);
    for (let i = 0, state = model.emptyState; i < words.length; i++) {
      rest[i] = model.score(state, words[i]);
      states[i] = state = model.nextState;
    }
    for (let i = words.length - 1; i >= 0; i--) rest[i] += rest[i + 1];
    return { words, states, rest };
  }

  guessStep({ rest }: ScoredPhrase, tally: Tally): void {
    tally.add(0, rest[0] * Math.LN10);
  }

  scoreStep(step: Step, { words, states, rest }: ScoredPhrase, tally: Tally): void {
    const { model } = this;
    let state = step.state(0);
    let log10 = 0;
    for (let i = 0; i < words.length; i++) {
      log10 += model.score(state, words[i]);
      state = model.nextState;
      // Once the history has dropped out of the state, the remaining words score as they do with none.
      if (state === states[i]) {
        log10 += rest[i + 1];
        state = states[words.length - 1];
        break;
      }
    }
    if (step.isLast) log10 += model.score(state, model.endWord);
    step.setState(0, state);
    tally.add(0, log10 * Math.LN10);
  }
}
