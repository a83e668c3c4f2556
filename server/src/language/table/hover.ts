import type { Hover, Position } from 'vscode-languageserver';
import { splitTokens } from '../../engine/text/tokens';
import { formatNumber } from '../../formats/numbers';
import { SCALE_NAMES, toNaturalLog, type NumberField, type PhraseEntry } from '../../formats/phraseTable';
import { counted } from '../../formats/problem';
import { bar, hoverOf, literal, markdownTable, scalesTable, short, strong } from '../core/markdown';
import { span, touches } from '../core/ranges';
import { phraseOf, phraseRange, type Side } from './columns';
import { columnOf, groupsOf, sideAt, type Table } from './lookup';
import { ROW } from './row';

const LISTED_RIVALS = 10;

const COUNT_MEANINGS = [
  '**c(target)**: how often the target phrase was extracted, with any source',
  '**c(source)**: how often the source phrase was extracted, with any target',
  '**c(source, target)**: how often this pair was extracted',
];

export function tableHover(table: Table, { line, character }: Position): Hover | undefined {
  const text = table.lines[line];
  const { dialect, columns } = table.rules;
  const { entry, usable } = table.rules.parse(text);
  const { scores, links, counts } = entry;

  const score = indexAt(scores, character);
  if (score >= 0 && score < columns.scores.length && !Number.isNaN(scores.values[score])) {
    const { name, meaning } = columns.scores[score];
    const log = toNaturalLog(scores.values[score], dialect.scale);
    return hoverOf(
      span(line, scores.starts[score], scores.ends[score]),
      strong(name),
      meaning,
      !Number.isNaN(log) && scalesTable(log),
      `The scores of this table are read as ${SCALE_NAMES[dialect.scale]}.`,
    );
  }
  const link = indexAt(links, character) >> 1;
  if (link >= 0) {
    return hoverOf(span(line, links.starts[2 * link], links.ends[2 * link + 1]), linkedWords(text, entry)[link]);
  }
  const count = indexAt(counts, character);
  if (count >= 0 && count < COUNT_MEANINGS.length) {
    const range = span(line, counts.starts[count], counts.ends[count]);
    return hoverOf(range, COUNT_MEANINGS[count], count === 2 && jointProbability(table, line));
  }

  const side = sideAt(entry, character);
  if (side === undefined || !usable) return undefined;
  return hoverOf(
    span(line, ...phraseRange(entry, side)),
    ...(dialect.format === 'reordering-table' ? [orientations(table, entry)] : rivals(table, line, entry, side)),
    jointProbability(table, line),
    entry.linkCount > 0 && `Word alignment: ${linkedWords(text, entry).join(', ')}`,
  );
}

function indexAt(field: NumberField, character: number): number {
  for (let i = 0; i < field.length; i++) if (touches(character, field.starts[i], field.ends[i])) return i;
  return -1;
}

function linkedWords(text: string, entry: PhraseEntry): string[] {
  const [source, target] = [splitTokens(phraseOf(text, entry, 'source')), splitTokens(phraseOf(text, entry, 'target'))];
  return Array.from(
    { length: entry.linkCount },
    (_, link) => `${literal(source[entry.linkSource(link)])} ↔ ${literal(target[entry.linkTarget(link)])}`,
  );
}

/** The entries that share this phrase, best first. */
function rivals(table: Table, line: number, entry: PhraseEntry, side: Side): string[] {
  const { rules, lines } = table;
  const { given, ranking, scores } = rules.columns;
  const isDistribution = given[side] >= 0;
  const probabilityOf = columnOf(
    table,
    !isDistribution ? 'ranking' : side === 'source' ? 'givenSource' : 'givenTarget',
  );
  const ranked = groupsOf(table, side, line)[0].sort((a, b) => probabilityOf(b) - probabilityOf(a));
  const other = side === 'source' ? 'target' : 'source';
  const noun = side === 'source' ? 'translation' : 'source phrase';

  const listed = [...new Set([...ranked.slice(0, LISTED_RIVALS), line])];
  const rows = listed.map((rival) => {
    const phrase = phraseOf(lines[rival], rules.parse(lines[rival]).entry, other);
    const probability = probabilityOf(rival);
    const rank = `${ranked.indexOf(rival) + 1}`;
    return [rank, rival === line ? strong(phrase) : literal(phrase), short(probability), bar(probability)];
  });

  const sum = ranked.reduce((total, rival) => total + probabilityOf(rival), 0);
  // Of the listed entries as a whole distribution, so that a pruned table has one too.
  const entropy = ranked
    .map((rival) => probabilityOf(rival) / sum)
    .reduce((bits, share) => (share > 0 ? bits - share * Math.log2(share) : bits), 0);
  const hint = literal(scores[isDistribution ? given[side] : ranking].hint);
  const more = ranked.length - listed.length;
  return [
    `${strong(phraseOf(lines[line], entry, side))} has ${counted(ranked.length, noun)}`,
    markdownTable(['', noun, hint, ''], rows),
    (more > 0 ? `${more.toLocaleString('en-US')} more. ` : '') +
      `Sum ${short(sum)}, entropy ${entropy.toFixed(2)} bits` +
      (isDistribution ? '.' : ` (${hint} is not a distribution over these entries).`),
  ];
}

function orientations({ rules }: Table, entry: PhraseEntry): string {
  const rows = rules.columns.scores.map(({ name }, column) => {
    const probability = rules.probability(entry, column);
    return [literal(name), short(probability), bar(probability)];
  });
  return markdownTable(['orientation', 'probability', ''], rows);
}

function jointProbability(table: Table, line: number): string | undefined {
  const count = columnOf(table, 'jointCount')(line);
  if (count === 0) return undefined;
  const total = table.memo(totalCount);
  return `Joint probability: ${short(count)} of the table's ${formatNumber(total, 9)} counted pairs = ${short(count / total)}`;
}

function totalCount(table: Table): number {
  const { values, stride } = table.table();
  const end = table.lines.length * stride;
  let total = 0;
  for (let at = 1 + ROW.jointCount; at < end; at += stride) total += values[at];
  return total;
}
