import { tableCapacity } from '../base/hash';
import { IntList, withRoom } from '../base/sharedArrays';
import { findInstance, type InstancesData } from './instances';
import type { IndexedSide, PhraseIndex } from './phraseIndex';
import { SequenceSorter, type Sequences } from './sequenceSorter';
import { SpanFinder } from './spans';
import { hashPhrase, sameWords } from './targetTable';
import type { Side, WordLinks } from './wordLinks';

/** Ends a list of instances. */
export const NO_INSTANCE = -1;

/** Up to this many instances are quicker compared with each other than hashed. */
const FEW = 8;

/**
 * The pairs extracted from the occurrences of one phrase. Each is an instance; instances with the same words on the
 * other side make one translation, which goes by the number of its first. It works from either side, and is reused from phrase to phrase.
 */
export class Translations implements Sequences {
  readonly terminator: number;
  /** The translations that `group` found. */
  list: Int32Array = new Int32Array(64);
  /** Of the phrase. */
  length = 0;
  private readonly own: IndexedSide;
  private readonly other: IndexedSide;
  private readonly otherText: Int32Array;
  private readonly finder: SpanFinder;
  private spans: Int32Array;
  private readonly sorter = new SequenceSorter(this);
  /** By instance: the next of the same translation, and for a translation its count. */
  private nexts: Int32Array = new Int32Array(64);
  private counts: Int32Array = new Int32Array(64);
  private hashes: Int32Array = new Int32Array(64);
  /** Open-addressing table of translation + 1. */
  private slots: Int32Array = new Int32Array(64);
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

  /** Gathers the instances into translations, and returns how many of those `list` now holds. */
  group(): number {
    const size = this.finder.size;
    if (size > this.list.length) {
      this.list = withRoom(this.list, size);
      this.nexts = withRoom(this.nexts, size);
      this.counts = withRoom(this.counts, size);
      this.hashes = withRoom(this.hashes, size);
    }
    const { list, nexts, counts } = this;
    const mask = size > FEW ? this.hashInstances(size) : 0;
    let found = 0;
    for (let instance = 0; instance < size; instance++) {
      const translation = size > FEW ? this.findOrAdd(instance, mask) : this.findAmong(instance, found);
      if (translation === instance) {
        list[found++] = instance;
        nexts[instance] = NO_INSTANCE;
        counts[instance] = 1;
      } else {
        nexts[instance] = nexts[translation];
        nexts[translation] = instance;
        counts[translation]++;
      }
    }
    return found;
  }

  /** Puts the first `size` of `list` in table order. */
  sort(size: number): void {
    if (size > 1) this.sorter.sort(this.list, 0, size, 0);
  }

  count(translation: number): number {
    return this.counts[translation];
  }

  /** Another instance of the same translation, or `NO_INSTANCE` after the last. */
  next(instance: number): number {
    return this.nexts[instance];
  }

  /** The translation's count, or its expected count after phrase EM. */
  weight(translation: number): number {
    const instances = this.index.instances;
    if (!instances) return this.count(translation);
    let sum = 0;
    for (let i = translation; i !== NO_INSTANCE; i = this.next(i))
      sum += instances.weights[this.numberIn(instances, i)];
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
    for (let i = translation; i !== NO_INSTANCE; i = this.next(i)) {
      let at = 0;
      while (at < variants.length && this.compareInnerLinks(variants.values[at], i, 'own') !== 0) at += 2;
      if (at === variants.length) {
        variants.push(i);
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

  /** Also empties a table for them, and returns its mask. */
  private hashInstances(size: number): number {
    const { otherText, hashes } = this;
    for (let instance = 0; instance < size; instance++) {
      hashes[instance] = hashPhrase(otherText, this.otherStart(instance), this.otherLength(instance));
    }
    const capacity = tableCapacity(size);
    const slots = (this.slots = withRoom(this.slots, capacity));
    for (let slot = 0; slot < capacity; slot++) slots[slot] = 0;
    return capacity - 1;
  }

  /** The one among the first `found` translations that has the words of `instance`, or else `instance`. */
  private findAmong(instance: number, found: number): number {
    for (let i = 0; i < found; i++) if (this.sameWords(this.list[i], instance)) return this.list[i];
    return instance;
  }

  private findOrAdd(instance: number, mask: number): number {
    const { slots, hashes } = this;
    for (let slot = hashes[instance] & mask; ; slot = (slot + 1) & mask) {
      const translation = slots[slot] - 1;
      if (translation < 0) {
        slots[slot] = instance + 1;
        return instance;
      }
      if (hashes[translation] === hashes[instance] && this.sameWords(translation, instance)) return translation;
    }
  }

  private sameWords(a: number, b: number): boolean {
    const length = this.otherLength(a);
    return length === this.otherLength(b) && sameWords(this.otherText, this.otherStart(a), this.otherStart(b), length);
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
