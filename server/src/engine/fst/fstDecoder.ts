import { SENTENCE_END, UNKNOWN } from '../lm/specialWords';
import { NO_WORD, Vocabulary } from '../text/vocabulary';
import { alphabetOf, EPSILON, NONE } from './arcTable';
import type { Cascade } from './cascade';
import { Composition } from './composition';
import { inputMachine, type Reading } from './inputMachine';
import { ShortestPaths, type Path } from './shortestPaths';

/** Dearer than any translation of a word, so that as few words as possible are given up. It is not reported. */
const GIVING_UP_COST = 1e6;

export interface FstDerivation {
  cost: number;
  /** Labels, without the closing `</s>`. */
  words: string[];
  /** The positions of the source words that the transducer lacks. */
  unknown: number[];
  /** The positions of the words that it has, but that had to be read as `<unk>` for there to be a path. */
  givenUp: number[];
}

/** Translates by the shortest path through sentence ∘ phrases ∘ language model. The search is exact. */
export class FstDecoder {
  private readonly symbols: Vocabulary;
  private readonly known: Uint8Array;
  private readonly unknown: number;
  private readonly end: number;
  private readonly translations: Composition;
  private readonly scored: Composition;
  private readonly search = new ShortestPaths();

  constructor(readonly cascade: Cascade) {
    this.symbols = new Vocabulary(cascade.phrases.symbols);
    this.known = alphabetOf(cascade.phrases.input, this.symbols.size);
    this.unknown = this.symbols.idOf(UNKNOWN);
    this.end = this.symbols.idOf(SENTENCE_END);
    this.translations = new Composition(cascade.phrases);
    this.scored = new Composition(cascade.languageModel);
  }

  /** With `copyUnknown`, the source word stands in for `<unk>`. There is no result if no reading has a path. */
  decode(source: readonly string[], copyUnknown = false): FstDerivation | undefined {
    const labels = source.map((word) => {
      const label = this.symbols.idOf(word);
      return label !== NO_WORD && this.known[label] ? label : this.unknown;
    });
    const giveUp: Reading = { label: this.unknown, cost: GIVING_UP_COST };
    const path = this.bestPath(labels, []) ?? this.bestPath(labels, [giveUp]);
    if (!path) return undefined;

    const result: FstDerivation = { cost: path.cost, words: [], unknown: [], givenUp: [] };
    const { input, output } = this.search.graph.arcs;
    const uncopied: string[] = [];
    let position = 0;
    for (const arc of path.arcs) {
      if (input[arc] === this.unknown) {
        (labels[position] === this.unknown ? result.unknown : result.givenUp).push(position);
        if (copyUnknown) uncopied.push(source[position]);
      }
      if (input[arc] !== EPSILON) position++;
      const { phraseArc } = this.storedArcs(arc);
      const label = output[arc] === this.unknown && phraseArc !== NONE ? this.cascade.written[phraseArc] : output[arc];
      if (label === EPSILON || label === this.end) continue;
      result.words.push((label === this.unknown && uncopied.shift()) || this.symbols.word(label));
    }
    result.cost -= result.givenUp.length * GIVING_UP_COST;
    return result;
  }

  /** The arcs of the two machines that an arc of the latest search stands for; `NONE` for one that does not move. */
  storedArcs(arc: number): { phraseArc: number; modelArc: number } {
    const { left, stored } = this.search.graph.arcs;
    return { phraseArc: left[arc] === NONE ? NONE : this.scored.left.arcs.stored[left[arc]], modelArc: stored[arc] };
  }

  private bestPath(labels: readonly number[], otherReadings: readonly Reading[]): Path | undefined {
    const tokens = labels.map((label) => [{ label, cost: 0 }, ...otherReadings]);
    const sentence = inputMachine([...tokens, [{ label: this.end, cost: 0 }]]);
    return this.search.find(this.scored.reset(this.translations.reset(sentence)))[0];
  }
}
