/** The rules of the corpus check. */
import { tableCapacity } from '../../engine/base/hash';
import { LengthEvidence, WordEvidence, type Partners } from '../../engine/bitext/evidence';
import { findPartners, shiftedStretches } from '../../engine/bitext/shifts';
import type { SideProfile } from '../../engine/bitext/sideProfile';
import { Corpus } from '../../engine/text/corpus';
import type { Side } from '../../engine/text/rawCorpus';
import { counted, type Notice, type Severity } from '../../formats/problem';
import { findDrift } from '../corpus/drift';

export const CORPUS_RULES = {
  'corpus/unequal-line-counts': [
    'error',
    'Add or remove lines, so that each line of one file matches the same line of the other.',
  ],
  'corpus/drift': ['error', 'Look here for a line that is missing, or that was split or joined, on one side.'],
  'corpus/empty': ['warning', 'Training skips this pair. Fill it in, or delete it on both sides.'],
  'corpus/too-long': ['warning', 'Training skips this pair. Split it into sentences, or raise --max-sentence-length.'],
  'corpus/untranslated': ['warning', 'Translate it, or delete the pair.'],
  'corpus/length-ratio': ['warning', 'Check that neither side has lost or gained some text.'],
  'corpus/unrelated': ['warning', 'Check whether it is a free translation or a wrong one.'],
  'corpus/placeholders': ['warning', 'Give both sides the same ones.'],
  'corpus/numbers': ['information', 'Check them, unless a unit was converted.'],
  'corpus/duplicate': ['information', 'Each copy adds to its weight in training. Delete it unless that is meant.'],
} satisfies Record<string, [Severity, remedy: string]>;

export type CorpusCode = keyof typeof CORPUS_RULES;

export interface CorpusFindings {
  pairs: number;
  /** In the order of the lines. */
  problems: Notice[];
  /** Of each kind, those that are not listed included. */
  counts: Partial<Record<CorpusCode, number>>;
}

export interface FindingsInput extends Record<Side, SideProfile> {
  files: Record<Side, string>;
  /** The line of each pair, when both sides come from one file. */
  lines?: Int32Array;
  maxProblems: number;
  maxSentenceLength: number;
}

/** A side may be this many times as long as the other side leads one to expect. */
const WIDEST_RATIO = 2.5;
/** Shorter texts, such as names and "OK", are often the same in both languages. */
const FEWEST_UNTRANSLATED = 4;
/** In nats. */
const UNRELATED_BELOW = -6;
/** Words do not vouch for a pair independently, so their evidence is discounted. */
const WORD_WEIGHT = 0.5;

export function findCorpusProblems(input: FindingsInput): CorpusFindings {
  const { source, target, files, maxSentenceLength } = input;
  const pairs = Math.min(source.lengths.length, target.lengths.length);
  const findings: CorpusFindings = { pairs, problems: [], counts: {} };
  const lineOf = (pair: number): number =>
    input.lines?.[Math.max(0, Math.min(pair, pairs - 1))] ?? Math.max(0, pair) + 1;
  const report = (code: CorpusCode, side: Side, pair: number, message: string): void => {
    const [severity, remedy] = CORPUS_RULES[code];
    const count = (findings.counts[code] = (findings.counts[code] ?? 0) + 1);
    if (count <= input.maxProblems)
      findings.problems.push({ code, severity, file: files[side], line: lineOf(pair), message, remedy });
  };

  const { partners, byLength, byWords } = matchLines(source, target);
  const stretches = shiftedStretches(partners);
  let parallelUntil = pairs;
  if (source.lengths.length !== target.lengths.length) {
    const lasting = stretches.findLastIndex(({ from }, i) => stretches[i - 1]?.to !== from);
    const isFound = stretches.at(-1)?.to === source.lengths.length;
    parallelUntil = Math.min(pairs, isFound ? stretches[lasting].from : findDrift(source.lengths, target.lengths));
    if (isFound) stretches.splice(lasting, 1);
    const [first, second] = [source, target].map(({ lengths }) => counted(lengths.length, 'line'));
    const message = `${files.source} has ${first} but ${files.target} has ${second}; they probably drift apart at line ${parallelUntil + 1}.`;
    report('corpus/unequal-line-counts', source.lengths.length > pairs ? 'source' : 'target', parallelUntil, message);
  }
  for (const { from, to, shift } of stretches) {
    const where = `${counted(Math.abs(shift), input.lines ? 'pair' : 'line')} further ${shift > 0 ? 'down' : 'up'}`;
    report(
      'corpus/drift',
      'source',
      from,
      `From about here to line ${lineOf(to - 1)}, each translation stands ${where}.`,
    );
  }

  const earlierCopy = duplicateFinder(source, target, pairs);
  for (let pair = 0; pair < parallelUntil; pair++) {
    // In a shifted stretch and at its edges every pair is wrong, for the one reason that has been given.
    if ([pair - 1, pair, pair + 1].some((line) => (partners[line] ?? line) !== line)) continue;
    const [sourceLength, targetLength] = [source.lengths[pair], target.lengths[pair]];
    if (sourceLength === 0 || targetLength === 0) {
      const side = sourceLength === 0 ? 'source' : 'target';
      report(
        'corpus/empty',
        side,
        pair,
        sourceLength === targetLength ? 'Both sides are empty.' : `The ${side} is empty.`,
      );
      continue;
    }
    const copy = earlierCopy(pair);
    const longer = source.tokens[pair] > target.tokens[pair] ? 'source' : 'target';
    if (copy >= 0) report('corpus/duplicate', 'source', pair, `This pair repeats line ${lineOf(copy)}.`);
    else if (input[longer].tokens[pair] > maxSentenceLength) {
      const message = `The ${longer} has ${counted(input[longer].tokens[pair], 'word')}; the limit is ${maxSentenceLength}.`;
      report('corpus/too-long', longer, pair, message);
    } else if (source.hashes.every((hashes, i) => hashes[pair] === target.hashes[i][pair])) {
      if (source.stems.starts[pair + 1] - source.stems.starts[pair] >= FEWEST_UNTRANSLATED) {
        report('corpus/untranslated', 'target', pair, 'The target is a copy of the source.');
      }
    } else if (Math.abs(byLength.gap(pair, pair)) > Math.log(WIDEST_RATIO)) {
      const usual = counted(Math.round(sourceLength * byLength.ratio), 'character');
      report(
        'corpus/length-ratio',
        'target',
        pair,
        `The target has a length of ${targetLength}, where about ${usual} would be usual.`,
      );
    } else if (byWords.score(pair, pair) + Math.min(0, byLength.score(pair, pair)) * WORD_WEIGHT < UNRELATED_BELOW) {
      report('corpus/unrelated', 'target', pair, "The target lacks the words that elsewhere translate the source's.");
    } else {
      const [codes, numbers] = [
        differing(source.placeholders, target.placeholders, pair),
        differing(source.numbers, target.numbers, pair),
      ];
      if (codes.flat().length > 0)
        report('corpus/placeholders', 'target', pair, `The placeholders differ: ${onlyIn(codes)}.`);
      else if (numbersDisagree(numbers))
        report('corpus/numbers', 'target', pair, `The numbers differ: ${onlyIn(numbers)}.`);
    }
  }
  findings.problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return findings;
}

/** Lengths alone give a first matching. Words are learnt from that one, and both together give the second. */
function matchLines(
  source: SideProfile,
  target: SideProfile,
): { partners: Partners; byLength: LengthEvidence; byWords: WordEvidence } {
  const [sourceLines, targetLines] = [source.lengths.length, target.lengths.length];
  const rough = new LengthEvidence(source.lengths, target.lengths);
  const first = findPartners(sourceLines, targetLines, (i, j) => rough.score(i, j));
  const byLength = new LengthEvidence(source.lengths, target.lengths, first);
  const byWords = new WordEvidence(new Corpus(source.stems), new Corpus(target.stems), first);
  const partners = findPartners(
    sourceLines,
    targetLines,
    (i, j) => byLength.score(i, j) + WORD_WEIGHT * byWords.score(i, j),
  );
  return { partners, byLength, byWords };
}

/** A function that remembers each pair that it is given, and returns an earlier one with the same text, or -1. */
function duplicateFinder(source: SideProfile, target: SideProfile, pairs: number): (pair: number) => number {
  const slots = new Int32Array(tableCapacity(pairs)).fill(-1);
  const hashes = [...source.hashes, ...target.hashes];
  return (pair) => {
    for (let slot = source.hashes[1][pair] + 3 * target.hashes[1][pair]; ; slot++) {
      const other = slots[(slot &= slots.length - 1)];
      if (other < 0) slots[slot] = pair;
      if (other < 0 || hashes.every((each) => each[other] === each[pair])) return other;
    }
  };
}

/** What only the source has, and what only the target has. */
function differing(source: Map<number, string[]>, target: Map<number, string[]>, pair: number): string[][] {
  const sides = [source.get(pair) ?? [], target.get(pair) ?? []];
  // A named placeholder may be used more or less often, but each `%s` takes an argument.
  const keyed = sides.map((items) =>
    items.map((item, i) => (/^%[^(]/.test(item) ? `${i - items.indexOf(item)} ${item}` : `0 ${item}`)),
  );
  const sets = keyed.map((keys) => new Set(keys));
  return sets.map((keys, side) =>
    [...keys].filter((key) => !sets[1 - side].has(key)).map((key) => key.slice(key.indexOf(' ') + 1)),
  );
}

/** A number on one side alone may be spelled out on the other, and `2:30` may be `14.30`. */
function numbersDisagree([source, target]: string[][]): boolean {
  const digits = (numbers: string[]): string => [...numbers.join('').replace(/[^1-9]/g, '')].sort().join('');
  const hours = (numbers: string[]): string =>
    numbers
      .map((number) => (parseInt(number) <= 24 ? parseInt(number) % 12 : number))
      .sort()
      .join();
  return source.length > 0 && target.length > 0 && digits(source) !== digits(target) && hours(source) !== hours(target);
}

function onlyIn(sides: string[][]): string {
  return sides
    .flatMap((items, i) =>
      items.length > 0 ? `only the ${i ? 'target' : 'source'} has ${items.slice(0, 5).join(' ')}` : [],
    )
    .join(', and ');
}
