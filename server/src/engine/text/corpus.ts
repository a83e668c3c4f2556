import { IntList } from '../base/sharedArrays';
import { escapeToken, mayNeedEscaping, type Escaping } from './escape';
import { skipBlanks, splitTokens, tokenEnd } from './tokens';
import { Vocabulary, type VocabularyData } from './vocabulary';

export interface CorpusData {
  /** The word ids of all sentences, end to end. */
  words: Int32Array;
  /** Sentence `i` is `words[starts[i] .. starts[i + 1])`. */
  starts: Int32Array;
  vocabulary: VocabularyData;
}

/** Sentence `i` of one side translates sentence `i` of the other; a pair with an empty side teaches nothing. */
export interface ParallelCorpusData {
  source: CorpusData;
  target: CorpusData;
}

/** Sentences as word ids. Sentence `i` is line `i + 1` of its file, so empty sentences keep their place. */
export class Corpus {
  readonly words: Int32Array;
  readonly starts: Int32Array;
  readonly vocabulary: Vocabulary;

  constructor(readonly data: CorpusData) {
    this.words = data.words;
    this.starts = data.starts;
    this.vocabulary = new Vocabulary(data.vocabulary);
  }

  /** A corpus of tokenised lines. */
  static of(lines: Iterable<string>, escaping: Escaping = 'minimal'): Corpus {
    const builder = new CorpusBuilder(escaping);
    for (const line of lines) builder.addLine(line);
    return new Corpus(builder.finish());
  }

  get size(): number {
    return this.starts.length - 1;
  }

  length(sentence: number): number {
    return this.starts[sentence + 1] - this.starts[sentence];
  }

  /** Allocates a view; hot loops index `words` from `starts[sentence]` instead. */
  sentence(sentence: number): Int32Array {
    return this.words.subarray(this.starts[sentence], this.starts[sentence + 1]);
  }

  text(sentence: number): string {
    return this.vocabulary.phrase(this.words, this.starts[sentence], this.starts[sentence + 1]);
  }

  /** How often each word id occurs. */
  wordCounts(): Int32Array {
    const counts = new Int32Array(this.vocabulary.size);
    for (let i = 0; i < this.words.length; i++) counts[this.words[i]]++;
    return counts;
  }
}

/** Collects sentences. The vocabulary holds each word as model files spell it, that is, escaped. */
export class CorpusBuilder {
  private readonly words = new IntList();
  private readonly starts = new IntList();

  constructor(
    private readonly escaping: Escaping = 'minimal',
    readonly vocabulary: Vocabulary = new Vocabulary(),
  ) {
    this.starts.push(0);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  /** Adds a tokenised line as one sentence. */
  addLine(line: string): void {
    if (mayNeedEscaping(line)) return this.addTokens(splitTokens(line));
    for (let from = skipBlanks(line, 0, line.length); from < line.length;) {
      const to = tokenEnd(line, from, line.length);
      this.words.push(this.vocabulary.add(line, from, to));
      from = skipBlanks(line, to, line.length);
    }
    this.starts.push(this.words.length);
  }

  addTokens(tokens: readonly string[]): void {
    for (const token of tokens) this.words.push(this.vocabulary.add(escapeToken(token, this.escaping)));
    this.starts.push(this.words.length);
  }

  /** Adds a sentence of ids that `vocabulary` already has. */
  addIds(ids: ArrayLike<number>, start = 0, end = ids.length): void {
    for (let i = start; i < end; i++) this.words.push(ids[i]);
    this.starts.push(this.words.length);
  }

  finish(): CorpusData {
    return { words: this.words.toShared(), starts: this.starts.toShared(), vocabulary: this.vocabulary.share() };
  }
}
