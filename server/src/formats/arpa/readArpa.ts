import { compileModel } from '../../engine/lm/compileModel';
import type { NgramModelData } from '../../engine/lm/ngramModel';
import { NgramTrie } from '../../engine/lm/ngramTrie';
import {
  LOG_ZERO,
  MISSING_WORD_LOG_PROBABILITY,
  SENTENCE_BEGIN,
  SENTENCE_END,
  UNKNOWN,
} from '../../engine/lm/specialWords';
import { NO_WORD, Vocabulary } from '../../engine/text/vocabulary';
import { readLines } from '../io/lines';
import type { TextSource } from '../io/textSource';
import { InputError, LineTally, noticeOf, type Notify } from '../problem';
import { ArpaParser } from './arpaParser';

/** A header can promise anything, so no more than this is set aside on its word. */
const MAX_RESERVED_NGRAMS = 1 << 26;

/** Reads a whole ARPA file. The first error stops it, and each kind of warning is given once. */
export async function readArpa(
  source: TextSource,
  notify: Notify,
  progress: (fraction: number) => void = () => undefined,
): Promise<NgramModelData> {
  const warned = new Set<string>();
  const parser = new ArpaParser((problem, line) => {
    const notice = noticeOf(problem, source.name, line);
    if (problem.severity === 'error') throw new InputError(notice);
    if (!warned.has(problem.code)) notify(notice);
    warned.add(problem.code);
  });
  let collector: NgramCollector | undefined;
  for await (const lines of readLines(source, notify)) {
    for (const line of lines) {
      if (parser.read(line) === 'ngram') (collector ??= new NgramCollector(parser, source.name, notify)).add(line);
    }
    if (collector) progress(Math.min(1, parser.lineNumber / collector.expectedLines));
  }
  parser.finish();
  return (collector ?? new NgramCollector(parser, source.name, notify)).finish();
}

/** Turns the parser's n-grams into word ids, and makes up for the special words that a file lacks. */
class NgramCollector {
  readonly expectedLines: number;
  private readonly vocabulary = new Vocabulary();
  private readonly trie: NgramTrie;
  private readonly words: Int32Array;
  private readonly repeated = new LineTally();
  private readonly unlisted = new LineTally();
  private special: { unknownWord: number; beginWord: number; endWord: number } | undefined;

  constructor(
    private readonly parser: ArpaParser,
    private readonly file: string,
    private readonly notify: Notify,
  ) {
    const counts = parser.declared.map(({ count }) => count);
    this.expectedLines = counts.reduce((sum, count) => sum + count, 1);
    this.trie = new NgramTrie(counts.map((count) => Math.min(count, MAX_RESERVED_NGRAMS)));
    this.words = new Int32Array(counts.length);
  }

  add(line: string): void {
    const { vocabulary, words } = this;
    const { order, starts, ends, logProbability, backoff } = this.parser.ngram;
    if (order === 1) {
      words[0] = vocabulary.add(line, starts[1], ends[1]);
    } else {
      this.special ??= this.specialWords();
      for (let i = 0; i < order; i++) {
        words[i] = vocabulary.idOf(line, starts[i + 1], ends[i + 1]);
        if (words[i] === NO_WORD) return this.unlisted.add(this.parser.lineNumber);
      }
    }
    const added = this.trie.add(words, order, Math.min(0, finite(logProbability)), finite(backoff));
    if (!added) this.repeated.add(this.parser.lineNumber);
  }

  finish(): NgramModelData {
    const { repeated, unlisted, file } = this;
    const special = this.special ?? this.specialWords();
    if (repeated.count > 0) {
      const message = `An n-gram is listed again, and its first values are used (${repeated}).`;
      this.warn('repeated-ngram', message, 'Remove the repeats.', repeated.lines[0]);
    }
    if (unlisted.count > 0) {
      const message = `An n-gram has a word that is not among the unigrams, and is left out (${unlisted}).`;
      this.warn('unlisted-word', message, 'Add the word to the \\1-grams: section.', unlisted.lines[0]);
    }
    const model = compileModel(this.trie.levels, { ...special, vocabulary: this.vocabulary.share() });
    if (model) return model;
    const remedy = 'Make a smaller one, with a lower --order or with --prune.';
    throw new InputError({ code: 'arpa/too-large', file, message: 'This model needs more than 8 GB.', remedy });
  }

  private specialWords(): NonNullable<NgramCollector['special']> {
    const has = (word: string): boolean => this.vocabulary.idOf(word) !== NO_WORD;
    const scores = `${MISSING_WORD_LOG_PROBABILITY} (log10)`;
    return {
      // The CMU toolkit writes it in capitals.
      unknownWord: this.require(
        !has(UNKNOWN) && has('<UNK>') ? '<UNK>' : UNKNOWN,
        'no-unk',
        `unknown words score ${scores}`,
      ),
      beginWord: this.require(SENTENCE_BEGIN, 'no-sentence-begin', 'sentences begin without a history'),
      endWord: this.require(SENTENCE_END, 'no-sentence-end', `the end of a sentence scores ${scores}`),
    };
  }

  private require(word: string, kind: string, consequence: string): number {
    const id = this.vocabulary.add(word);
    if (this.trie.add(Int32Array.of(id), 1, MISSING_WORD_LOG_PROBABILITY, 0)) {
      this.warn(kind, `This model has no ${word}, so ${consequence}.`, `Add ${word} to its unigrams to change that.`);
    }
    return id;
  }

  private warn(kind: string, message: string, remedy: string, line?: number): void {
    this.notify({ code: `arpa/${kind}`, severity: 'warning', file: this.file, line, message, remedy });
  }
}

/** An infinite score would turn into NaN under a weight of 0. */
function finite(logValue: number): number {
  return Math.fround(logValue) === -Infinity ? LOG_ZERO : logValue;
}
