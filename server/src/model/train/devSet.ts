import { Random } from '../../engine/base/random';
import { hashPair } from '../../engine/base/hash';
import type { Tokenization } from '../../engine/metrics/tokenizers';
import { Corpus, type ParallelCorpusData } from '../../engine/text/corpus';
import { forEachLine, readAllLines } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import type { Languages } from '../../formats/pairs/pair';
import { InputError } from '../../formats/problem';
import { readBitext, type Bitext } from '../bitext/splitBitext';
import { requireSameLineCount } from '../corpus/drift';
import type { Job } from '../job';
import type { DevFiles } from './request';

/** Sentences to tune and score on, as typed. */
export interface DevSet {
  sources: string[];
  /** Each is a whole reference text, parallel to `sources`. */
  references: string[][];
}

/** `languages` are the model's. They choose the sides of a bitext that names its own. */
export async function readDevSet(files: DevFiles, job: Job, languages: Languages): Promise<DevSet> {
  if ('bitext' in files) return readDevBitext(files.bitext, job, languages);
  const { source, references } = files;
  const { notify } = job;
  const set: DevSet = { sources: await readAllLines(source, notify), references: [] };
  const lengths = (lines: string[]): number[] => lines.map((line) => line.length);
  for (const reference of references) {
    const lines = await readAllLines(reference, notify);
    requireSameLineCount(
      { file: source.name, lengths: lengths(set.sources) },
      { file: reference.name, lengths: lengths(lines) },
    );
    set.references.push(lines);
  }
  if (set.sources.some((line) => line.trim() !== '')) return set;
  const remedy = 'Give some hundreds of sentences that are not in the training text.';
  throw new InputError({ code: 'train/empty-dev-set', file: source.name, message: 'The dev set is empty.', remedy });
}

async function readDevBitext(bitext: Bitext, job: Job, { sourceLanguage, targetLanguage }: Languages): Promise<DevSet> {
  const [sources, references]: string[][] = [[], []];
  await readBitext({ ...bitext, sourceLanguage, targetLanguage }, job, (pairs) => {
    for (const { source, target } of pairs.filter((pair) => pair.source !== '' && pair.target !== '')) {
      sources.push(source);
      references.push(target);
    }
  });
  return { sources, references: [references] };
}

/** How BLEU cuts up a model's output: not at all if it is tokenised, and by character in scripts without spaces. */
export function scoringOf(tokenized: boolean, { references }: DevSet): Tokenization {
  if (tokenized) return { tokenize: 'none', lowercase: false };
  const sample = references[0].slice(0, 200).join('');
  const share = (pattern: RegExp): number => (sample.match(pattern)?.length ?? 0) / sample.length;
  if (share(/[\p{sc=Hiragana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu) > 0.1) {
    return { tokenize: 'char', lowercase: false };
  }
  return { tokenize: share(/\p{sc=Han}/gu) > 0.2 ? 'zh' : '13a', lowercase: false };
}

const LONGEST_HELD_OUT = 60;
const FEWEST_HELD_OUT = 5;

/**
 * Picks up to `most` pairs, and at most a tenth of all, whose source occurs nowhere else: a sentence that training has
 * seen would make the model look better than it is. The choice is the same on every run.
 */
export function chooseHeldOut(data: ParallelCorpusData, most: number): number[] {
  const [source, target] = [new Corpus(data.source), new Corpus(data.target)];
  const hashes = new Int32Array(source.size);
  for (let pair = 0; pair < source.size; pair++) {
    for (let i = source.starts[pair]; i < source.starts[pair + 1]; i++) {
      hashes[pair] = hashPair(hashes[pair], source.words[i] + 1);
    }
  }
  const sorted = hashes.slice().sort();
  const repeated = new Set(sorted.filter((hash, i) => hash === sorted[i + 1] && hash !== sorted[i - 1]));
  const fits = (side: Corpus, pair: number): boolean => side.length(pair) > 0 && side.length(pair) <= LONGEST_HELD_OUT;

  const wanted = Math.min(most, Math.floor(source.size / 10));
  const chosen: number[] = [];
  for (const pair of new Random(1).permutation(source.size)) {
    if (chosen.length === wanted) break;
    if (fits(source, pair) && fits(target, pair) && !repeated.has(hashes[pair])) chosen.push(pair);
  }
  return chosen.length < FEWEST_HELD_OUT ? [] : chosen.sort((a, b) => a - b);
}

/** The lines with the given 0-based numbers. Whatever there is to say about the file was said when it was first read. */
export async function pickLines(source: TextSource, numbers: readonly number[]): Promise<string[]> {
  const wanted = new Set(numbers);
  const lines: string[] = [];
  // Copied, because a slice would keep its whole block of the file in memory.
  const pick = (line: string, number: number): unknown =>
    wanted.has(number - 1) && lines.push(Buffer.from(line).toString());
  await forEachLine(source, () => undefined, pick);
  return lines;
}
