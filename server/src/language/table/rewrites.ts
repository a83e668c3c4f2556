/** The commands that edit a table. Each leaves lines with errors as they are, so that nothing is lost. */
import { splitTokens } from '../../engine/text/tokens';
import { formatNumber } from '../../formats/numbers';
import {
  fromNaturalLog,
  parsePhraseLine,
  PhraseEntry,
  toNaturalLog,
  type NumberField,
  type Scale,
} from '../../formats/phraseTable';
import type { Rewrite } from '../core/ranges';
import { Refusal } from '../core/support';
import { phraseOf, type Side } from './columns';
import { columnOf, groupsOf, type Table } from './lookup';

/** `text` with new numbers in a field, and its spacing kept. Undefined keeps a number as it is written. */
function withNumbers(text: string, field: NumberField, written: (index: number) => string | undefined): string {
  for (let i = field.length - 1; i >= 0; i--) {
    const replacement = written(i);
    if (replacement !== undefined) text = text.slice(0, field.starts[i]) + replacement + text.slice(field.ends[i]);
  }
  return text;
}

/** Parses lines into one shared entry, which the next call overwrites. */
function readerOf({ lines, rules }: Table): (line: number) => PhraseEntry {
  const entry = new PhraseEntry();
  return (line) => (parsePhraseLine(lines[line], rules.dialect, entry), entry);
}

function usableLines(table: Table): number[] {
  const pairOf = columnOf(table, 'pair');
  return [...table.lines.keys()].filter((line) => pairOf(line) >= 0);
}

/** The side whose phrases have distributions: the source, unless the table has only φ(source|target). */
export function normalizedSide({ rules }: Table): Side {
  return rules.columns.given.source < 0 && rules.columns.given.target >= 0 ? 'target' : 'source';
}

/** Scales the probabilities of each phrase of one side, or of the phrase on `line`, to sum to 1. */
export function renormalize(table: Table, by = normalizedSide(table), line?: number): Rewrite {
  const { rules, lines } = table;
  const column = rules.columns.given[by];
  if (column < 0) throw new Refusal(`No score of this table is a distribution for each ${by} phrase.`);
  const [read, probabilityOf] = [readerOf(table), columnOf(table, by === 'source' ? 'givenSource' : 'givenTarget')];
  const countOf = columnOf(table, 'jointCount');
  const rewrite: Rewrite = [...lines];
  for (const group of groupsOf(table, by, line)) {
    const sum = group.reduce((total, member) => total + probabilityOf(member), 0);
    if (sum === 0 || Math.abs(sum - 1) < 1e-4) continue;
    // In a pruned table the scores are ratios of counts, and stay so if the phrase's count follows its entries.
    const total = group.reduce((all, member) => all + countOf(member), 0);
    const recount = group.every(
      (member) => Math.abs((countOf(member) / total) * (sum / probabilityOf(member)) - 1) < 0.005,
    );
    for (const member of group) {
      const { scores, counts } = read(member);
      const written = rules.written(probabilityOf(member) / sum);
      const text = withNumbers(lines[member], counts, (i) =>
        recount && i === Number(by === 'source') ? formatNumber(total) : undefined,
      );
      rewrite[member] = withNumbers(text, scores, (i) => (i === column ? written : undefined));
    }
  }
  return rewrite;
}

/**
 * Leaves one entry of each pair, or of the pair on `line`, in the place of the first. Copies with the same scores
 * count once. Otherwise phrase probabilities and the pair's count add up, and the rest comes from the likeliest entry.
 */
export function mergeDuplicates(table: Table, line?: number): Rewrite {
  const { rules, lines } = table;
  const { given, ranking } = rules.columns;
  const rewrite: Rewrite = [...lines];
  for (const group of groupsOf(table, 'pair', line)) {
    if (group.length === 1) continue;
    const distinct = new Map<string, { text: string; entry: PhraseEntry }>();
    for (const member of group) {
      const { entry } = rules.parse(lines[member]);
      const key = entry.scores.toArray().join();
      if (!distinct.has(key)) distinct.set(key, { text: lines[member], entry });
      rewrite[member] = undefined;
    }
    const copies = [...distinct.values()];
    copies.sort((a, b) => rules.probability(b.entry, ranking) - rules.probability(a.entry, ranking));
    const sum = (of: (entry: PhraseEntry) => number): number => copies.reduce((all, { entry }) => all + of(entry), 0);
    const { entry } = copies[0];
    let { text } = copies[0];
    if (copies.length > 1) {
      // From right to left, so that the ranges of the scores still hold.
      text = withNumbers(text, entry.counts, (i) =>
        i === 2 ? formatNumber(sum((e) => rules.jointCount(e))) : undefined,
      );
      text = withNumbers(text, entry.scores, (i) =>
        i === given.source || i === given.target
          ? rules.written(
              Math.min(
                1,
                sum((e) => rules.probability(e, i)),
              ),
            )
          : undefined,
      );
    }
    rewrite[group[0]] = text;
  }
  return rewrite;
}

export function convertScale(table: Table, scale: Scale): Rewrite {
  const from = table.rules.dialect.scale;
  const rewrite: Rewrite = [...table.lines];
  if (from === scale) return rewrite;
  const [read, pairOf] = [readerOf(table), columnOf(table, 'pair')];
  table.lines.forEach((text, line) => {
    const { scores } = read(line);
    if (scores.length > 0 && pairOf(line) < 0) {
      throw new Refusal(`Line ${line + 1} has an error, and its scores would stay in the old scale. Mend it first.`);
    }
    rewrite[line] = withNumbers(text, scores, (i) =>
      formatNumber(fromNaturalLog(toNaturalLog(scores.values[i], from), scale)),
    );
  });
  return rewrite;
}

/**
 * By source or target phrase, with the likeliest entry of a phrase first, or by score alone. Phrases are in the order
 * that `LC_ALL=C sort` gives the lines of a table, which is what Moses's tools expect.
 */
export function sortTable(table: Table, by: Side | 'score'): Rewrite {
  const { lines, rules } = table;
  const read = readerOf(table);
  const score = columnOf(table, by === 'target' && rules.columns.given.target >= 0 ? 'givenTarget' : 'ranking');
  const separator = rules.dialect.separator === 'tab' ? '\t' : ' |||';
  const places = usableLines(table);
  const keyed = places.map((line) => {
    const phrase = by === 'score' ? '' : splitTokens(phraseOf(lines[line], read(line), by)).join(' ');
    return { line, key: inCodePointOrder(phrase + separator) };
  });
  keyed.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : score(b.line) - score(a.line)));
  const rewrite: Rewrite = [...lines];
  keyed.forEach(({ line }, rank) => (rewrite[places[rank]] = lines[line]));
  return rewrite;
}

/** Moves surrogates above the rest of UTF-16, so that strings compare as their UTF-8 bytes do. */
function inCodePointOrder(text: string): string {
  return text.replace(/[\ud800-\uffff]/g, (unit) => {
    const code = unit.charCodeAt(0);
    return String.fromCharCode(code < 0xe000 ? code + 0x2000 : code - 0x800);
  });
}

/** Keeps the `keep` likeliest translations of each source phrase, and of those the ones with `minProbability`. */
export function prune(table: Table, keep = Infinity, minProbability = 0): Rewrite {
  if (table.rules.columns.ranking < 0) throw new Refusal('A reordering table has no score to prune by.');
  const probabilityOf = columnOf(table, 'ranking');
  const rewrite: Rewrite = [...table.lines];
  for (const group of groupsOf(table, 'source')) {
    group.sort((a, b) => probabilityOf(b) - probabilityOf(a));
    group.forEach((line, rank) => {
      if (rank >= keep || probabilityOf(line) < minProbability) rewrite[line] = undefined;
    });
  }
  return rewrite;
}

/** Keeps the entries whose source phrase occurs in the tokenised `sentences`. */
export function filterToText(table: Table, sentences: readonly string[]): Rewrite {
  const [read, sourceOf] = [readerOf(table), columnOf(table, 'source')];
  const entries = usableLines(table);
  const longest = entries.reduce((most, line) => Math.max(most, read(line).sourceLength), 0);
  const occurring = new Set<number>();
  for (const sentence of sentences) {
    const words = splitTokens(sentence);
    for (let first = 0; first < words.length; first++) {
      for (let length = 1; length <= longest && first + length <= words.length; length++) {
        const phrase = words.slice(first, first + length).join(' ');
        occurring.add(table.rules.sources.find(phrase, 0, phrase.length));
      }
    }
  }
  const unused = entries.filter((line) => !occurring.has(sourceOf(line)));
  if (unused.length === entries.length) {
    throw new Refusal(
      'No source phrase occurs in that text. Give source text that is tokenised and cased as the table is.',
    );
  }
  const rewrite: Rewrite = [...table.lines];
  for (const line of unused) rewrite[line] = undefined;
  return rewrite;
}
