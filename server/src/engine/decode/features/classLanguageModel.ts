import type { NgramModel } from '../../lm/ngramModel';
import { NO_WORD } from '../../text/vocabulary';
import type { WordList } from '../../text/wordList';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, scorePhrase, type ScoredPhrase } from '../scoredPhrase';

interface Classified extends ScoredPhrase {
  /** ln P(words | their classes) */
  membership: number;
}

/**
 * An n-gram model of word classes, which judges word order that the corpus is too small to show with the words
 * themselves. Its values are the natural log probabilities of the classes, and of each word within its class.
 */
export class ClassLanguageModel implements Feature<Classified> {
  readonly size = 2;
  readonly startState: number[];
  private readonly classTotals: number[] = [];

  constructor(
    readonly name: string,
    private readonly model: NgramModel,
    private readonly list: WordList,
  ) {
    this.startState = [model.beginState];
    list.classes.forEach(
      (wordClass, id) => (this.classTotals[wordClass] = (this.classTotals[wordClass] ?? 0) + list.counts[id]),
    );
  }

  prepare({ target }: PhrasePair): Classified {
    const { model, list } = this;
    let membership = 0;
    const classes = target.map((word) => {
      const id = list.vocabulary.idOf(word);
      if (id === NO_WORD) return model.unknownWord;
      membership += Math.log(list.counts[id] / this.classTotals[list.classes[id]]);
      return model.wordId(String(list.classes[id]));
    });
    const { words, states, rest } = scorePhrase(model, classes);
    return { words, states, rest, membership };
  }

  guessStep(phrase: Classified, tally: Tally): void {
    tally.add(0, phrase.rest[0] * Math.LN10);
    tally.add(1, phrase.membership);
  }

  scoreStep(step: Step, phrase: Classified, tally: Tally): void {
    tally.add(0, continueWith(this.model, step.state(0), phrase, step.isLast) * Math.LN10);
    tally.add(1, phrase.membership);
    step.setState(0, this.model.nextState);
  }
}
