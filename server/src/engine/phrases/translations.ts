import { IntList, withRoom } from '../base/sharedArrays';
import { findInstance, type InstancesData } from './instances';
import type { IndexedSide, PhraseIndex } from './phraseIndex';
import { SequenceSorter, type Sequences } from './sequenceSorter';
import { SpanFinder } from './spans';
import type { Side, WordLinks } from './wordLinks';

/**
 * The pairs extracted from the occurrences of one phrase. Each is an instance; instances with the same words on the
 * other side make one translation. It works from either side, and is reused from phrase to phrase.
 */
export class Translations implements Sequences {
  readonly terminator: number;
  /** The instances in table order: translation `t` has `order[firstOf(t) .. firstOf(t + 1))`. */
  order: Int32Array = new Int32Array(64);
  /** Of the phrase. */
  length = 0;
  private readonly own: IndexedSide;
  private readonly other: IndexedSide;
  private readonly otherText: Int32Array;
  private readonly finder: SpanFinder;
  private spans: Int32Array;
  private readonly sorter = new SequenceSorter(this);
  private readonly firsts = new IntList();
  /** Pairs of an instance and how many have its inner links. */
  private readonly variants = new IntList();

  constructor(
    private readonly index: PhraseIndex,
    private readonly side: Side,
  ) {
    this.own = index[side];
    this.other = index[side === 'source' ? 'target' : 'source'];
    this.otherText = this.other.words.text;
    this.terminator = this.other.words.phraseEnd;
    this.finder = new SpanFinder(this.own.links, this.other.links, index.maxLength);
    this.spans = this.finder.found.values;
  }

  /** Extracts from the phrase of `length` words at each of `positions[from..to)`; returns the number of instances. */
  extract(positions: Int32Array, from: number, to: number, length: number): number {
    const finder = this.finder;
    finder.clear();
    for (let i = from; i < to; i++) finder.add(positions[i], length);
    this.spans = finder.found.values;
    this.length = length;
    return finder.size;
  }

  /** Sorts the instances into translations, and returns how many those are. */
  group(): number {
    const { firsts, sorter } = this;
    const size = this.finder.size;
    const order = (this.order = withRoom(this.order, size));
    for (let i = 0; i < size; i++) order[i] = i;
    if (size > 1) sorter.sort(order, 0, size, 0);
    firsts.length = 0;
    for (let i = 0; i < size; i++) if (i === 0 || sorter.compare(order[i - 1], order[i], 0) !== 0) firsts.push(i);
    firsts.push(size);
    return firsts.length - 1;
  }

  firstOf(translation: number): number {
    return this.firsts.values[translation];
  }

  count(translation: number): number {
    return this.firsts.values[translation + 1] - this.firsts.values[translation];
  }

  /** The translation's count, or its expected count after phrase EM. */
  weight(translation: number): number {
    const instances = this.index.instances;
    if (!instances) return this.count(translation);
    let sum = 0;
    for (let i = this.firstOf(translation); i < this.firstOf(translation + 1); i++) {
      sum += instances.weights[this.numberIn(instances, this.order[i])];
    }
    return sum;
  }

  /** The sum of the weights of all translations. It needs no `group`. */
  totalWeight(): number {
    const instances = this.index.instances;
    if (!instances) return this.finder.size;
    let sum = 0;
    for (let i = 0; i < this.finder.size; i++) sum += instances.weights[this.numberIn(instances, i)];
    return sum;
  }

  /** Where an instance stands in the list of the whole corpus. */
  numberIn(instances: InstancesData, instance: number): number {
    const start = this.start(instance);
    return this.side === 'source'
      ? findInstance(instances, start, this.length, this.otherStart(instance), this.otherLength(instance))
      : findInstance(instances, this.otherStart(instance), this.otherLength(instance), start, this.length);
  }

  start(instance: number): number {
    return this.spans[3 * instance];
  }

  otherStart(instance: number): number {
    return this.spans[3 * instance + 1];
  }

  otherLength(instance: number): number {
    return this.spans[3 * instance + 2];
  }

  symbolAt(instance: number, depth: number): number {
    return depth < this.otherLength(instance) ? this.otherText[this.otherStart(instance) + depth] : this.terminator;
  }

  /** Counts the different inner alignments of a translation, for `commonest` to choose among. */
  countInnerLinks(translation: number): void {
    const variants = this.variants;
    variants.length = 0;
    for (let i = this.firstOf(translation); i < this.firstOf(translation + 1); i++) {
      let at = 0;
      while (at < variants.length && this.compareInnerLinks(variants.values[at], this.order[i], 'own') !== 0) at += 2;
      if (at === variants.length) {
        variants.push(this.order[i]);
        variants.push(0);
      }
      variants.values[at + 1]++;
    }
  }

  /** An instance with the most frequent inner alignment. A tie goes to the one whose words on `side` link latest. */
  commonest(side: 'own' | 'other'): number {
    const { values, length } = this.variants;
    let best = 0;
    for (let at = 2; at < length; at += 2) {
      if ((values[at + 1] - values[best + 1] || this.compareInnerLinks(values[at], values[best], side)) > 0) best = at;
    }
    return values[best];
  }

  private compareInnerLinks(a: number, b: number, side: 'own' | 'other'): number {
    const shift = this.start(a) - this.start(b);
    const otherShift = this.otherStart(a) - this.otherStart(b);
    return side === 'own'
      ? compareLinks(this.own.links, this.start(a), this.length, shift, otherShift)
      : compareLinks(this.other.links, this.otherStart(a), this.otherLength(a), otherShift, shift);
  }
}

/** Compares, word by word, the links of a span with those of the span `shift` positions before it. */
function compareLinks(links: WordLinks, start: number, length: number, shift: number, partnerShift: number): number {
  const { starts, partners } = links;
  for (let position = start; position < start + length; position++) {
    let a = starts[position];
    let b = starts[position - shift];
    const aEnd = starts[position + 1];
    const bEnd = starts[position - shift + 1];
    for (; a < aEnd && b < bEnd; a++, b++) {
      const difference = partners[a] - partners[b] - partnerShift;
      if (difference !== 0) return difference;
    }
    if (a < aEnd || b < bEnd) return a < aEnd ? 1 : -1;
  }
  return 0;
}
