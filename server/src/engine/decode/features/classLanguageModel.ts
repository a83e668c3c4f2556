import type { NumberList } from '../../base/sharedArrays';
import type { NgramModel } from '../../lm/ngramModel';
import { NO_WORD } from '../../text/vocabulary';
import type { WordList } from '../../text/wordList';
import type { Feature, Step, Tally } from '../feature';
import type { PhrasePair } from '../phrasePair';
import { continueWith, notePhrase } from '../scoredPhrase';

/** The notes: ln P(words | their classes), then the phrase of classes. */
const MEMBERSHIP = 0;
const CLASSES = 1;

/**
 * An n-gram model of word classes, which judges word order that the corpus is too small to show with the words
 * themselves. Its values are the natural log probabilities of the classes, and of each word within its class.
 */
export class ClassLanguageModel implements Feature {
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

  prepare({ target }: PhrasePair, notes: NumberList, guess: Tally): void {
    const { model, list } = this;
    let membership = 0;
    const classes: number[] = [];
    for (let i = 0; i < target.length; i++) {
      const id = list.vocabulary.idOf(target[i]);
      if (id !== NO_WORD) membership += Math.log(list.counts[id] / this.classTotals[list.classes[id]]);
      classes.push(id === NO_WORD ? model.unknownWord : model.wordId(String(list.classes[id])));
    }
    notes.push(membership);
    guess.add(0, notePhrase(model, classes, notes) * Math.LN10);
    guess.add(1, membership);
  }

  scoreStep(step: Step, tally: Tally): void {
    tally.add(0, continueWith(this.model, step.state(0), step.notes, step.notesAt + CLASSES, step.isLast) * Math.LN10);
    tally.add(1, step.note(MEMBERSHIP));
    step.setState(0, this.model.nextState);
  }
}
