import { detectDialect, parsePhraseLine, PhraseEntry } from '../../formats/phraseTable';

/** The phrases on one line of a phrase or reordering table. `sample` is the top of the file, which tells its dialect. */
export function phrasesOfEntry(line: string, sample: string[]): { source: string; target?: string } | undefined {
  const entry = new PhraseEntry();
  parsePhraseLine(line, detectDialect(sample), entry);
  const source = line.slice(entry.sourceStart, entry.sourceEnd);
  return source === '' ? undefined : { source, target: line.slice(entry.targetStart, entry.targetEnd) || undefined };
}
