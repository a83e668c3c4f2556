import { JUMP_BUCKETS, type JumpCounts } from '../../engine/align/hmm/jumps';
import { idsByRank, type RankedVocabulary } from '../../engine/align/hmm/wordIndex';
import type { WordTable } from '../../engine/align/wordTable';
import { Vocabulary } from '../../engine/text/vocabulary';
import type { ByteWriter } from '../io/byteWriter';
import { formatNumber } from '../numbers';
import { ALIGNER_MAGIC, ALIGNER_VERSION, NULL_WORD, type Section } from './layout';

const TAB = 0x09;
const LINE_END = 0x0a;

export function formatSection(section: Section): string {
  return `[${section}]\n`;
}

export function formatAlignerHead(settings: Record<string, string | number | undefined>): string {
  const lines = Object.entries(settings).map(([name, value]) => (value === undefined ? '' : `\t${name}\t${value}\n`));
  return `${ALIGNER_MAGIC} ${ALIGNER_VERSION}\n${formatSection('settings')}${lines.join('')}`;
}

/** A line for each jump class. */
export function formatJumps(counts: JumpCounts): string {
  const fields = Array.from(counts, (count, at) => `\t${formatNumber(count, 5)}${(at + 1) % JUMP_BUCKETS ? '' : '\n'}`);
  return fields.join('');
}

/** The words that training saw, most frequent first. */
export function writeWordCounts(writer: ByteWriter, words: RankedVocabulary): void {
  const vocabulary = new Vocabulary(words.vocabulary);
  idsByRank(words).forEach((id, rank) => {
    if (words.counts[rank] === 0) return;
    writer.byte(TAB);
    writer.word(vocabulary, id);
    writer.byte(TAB);
    writer.integer(words.counts[rank]);
    writer.byte(LINE_END);
  });
}

/** The entries `from .. to` as `given<TAB>generated<TAB>value`: a lexical table, or a section of a saved aligner. */
export function writeWordTable(
  writer: ByteWriter,
  table: WordTable,
  from: number,
  to: number,
  kind: 'lexical' | 'saved',
): void {
  const [given, generated] = [new Vocabulary(table.given), new Vocabulary(table.generated)];
  for (let entry = from, row = 0; entry < to; entry++) {
    while (table.starts[row + 1] <= entry) row++;
    if (kind === 'saved') writer.byte(TAB);
    if (row === given.size) writer.text(NULL_WORD);
    else writer.word(given, row);
    writer.byte(TAB);
    writer.word(generated, table.words[entry]);
    writer.byte(TAB);
    writer.number(table.values[entry], kind === 'saved' ? 4 : 6);
    writer.byte(LINE_END);
  }
}
