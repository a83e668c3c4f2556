/** An indexed table as the decoder sees it. */
import { packLink } from '../../engine/align/alignments';
import type { PhraseLookup, PhrasePair, Shortlist } from '../../engine/decode/phrasePair';
import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { toNaturalLog, type PhraseEntry, type Scale } from '../../formats/phraseTable';
import { TableReader, type OpenTableData } from './tableReader';

/** As in Moses, so that a probability of 0 is a very bad score and not an impossible one. */
const LOWEST_LOG = -100;
/** So few that the pairs which are passed over never reach V8's old generation, which is slow to give memory back. */
const PAIRS_AT_A_TIME = 500;

/** Arrays are built here and copied, which gives them their exact size and V8 one kind of each to compile for. */
const [logs, words] = [[-0.5], ['']];

function logScores({ scores }: PhraseEntry, scale: Scale): number[] {
  for (let i = 0; i < scores.length; i++) logs[i] = Math.max(LOWEST_LOG, toNaturalLog(scores.values[i], scale));
  return logs.slice(0, scores.length);
}

/** The pair on a parsed line of a phrase table. */
export function pairOf(entry: PhraseEntry, line: string, lineNumber: number, source: string, scale: Scale): PhrasePair {
  const links = new Array<number>(entry.linkCount);
  for (let i = 0; i < links.length; i++) links[i] = packLink(entry.linkSource(i), entry.linkTarget(i));
  for (let i = 0, end = entry.targetStart; i < entry.targetLength; i++) {
    const start = skipBlanks(line, end, entry.targetEnd);
    end = tokenEnd(line, start, entry.targetEnd);
    words[i] = line.slice(start, end);
  }
  return {
    kind: 'table',
    source,
    target: words.slice(0, entry.targetLength),
    scores: logScores(entry, scale),
    links,
    count: entry.counts.length > 2 ? entry.counts.values[2] || 0 : 0,
    table: -1,
    line: lineNumber,
  };
}

export class IndexedPhraseTable implements PhraseLookup {
  readonly maxSourceLength: number;
  private readonly reader: TableReader;

  constructor(table: OpenTableData) {
    this.reader = new TableReader(table);
    this.maxSourceLength = table.index.maxSourceLength;
  }

  pairsOf(source: string, shortlist?: Shortlist): PhrasePair[] {
    const { reader } = this;
    const { scale } = reader.table.index.dialect;
    let pairs: PhrasePair[] = [];
    let waiting = 0;
    // Making a shortlist may look up other phrases, so this one is found again after it.
    for (let i = 0; i < reader.find(source); i++) {
      const line = reader.line(i);
      const entry = reader.parse(line, source);
      if (entry) pairs.push(pairOf(entry, line, reader.lineNumber(i), source, scale));
      if (shortlist && ++waiting === PAIRS_AT_A_TIME) [pairs, waiting] = [shortlist(pairs), 0];
    }
    return pairs;
  }
}

export class IndexedReorderingTable {
  private readonly reader: TableReader;
  /** The pairs of a source phrase are asked for one after another, so its lines are kept. */
  private searched: { source: string; lines: string[] } | undefined;

  constructor(table: OpenTableData) {
    this.reader = new TableReader(table);
  }

  /** The natural logs of the pair's orientation probabilities. */
  scoresOf(pair: PhrasePair): number[] | undefined {
    const { reader } = this;
    const count = reader.find(pair.source);
    // Tables that were made together have each pair on the same line of both.
    const likely = pair.line - reader.lineNumber(0);
    const scores = likely >= 0 && likely < count ? this.scoresOn(reader.line(likely), pair) : undefined;
    return scores ?? this.search(pair, count);
  }

  private search(pair: PhrasePair, count: number): number[] | undefined {
    const { source, target } = pair;
    if (this.searched?.source !== source) {
      this.searched = { source, lines: Array.from({ length: count }, (_, i) => this.reader.line(i)) };
    }
    for (const line of this.searched.lines) {
      const scores =
        (this.dialect.sourceOnly || target.every((word) => line.includes(word))) && this.scoresOn(line, pair);
      if (scores) return scores;
    }
    return undefined;
  }

  private get dialect(): OpenTableData['index']['dialect'] {
    return this.reader.table.index.dialect;
  }

  private scoresOn(line: string, { source, target }: PhrasePair): number[] | undefined {
    const entry = this.reader.parse(line, source);
    const found = entry && (this.dialect.sourceOnly || hasTarget(line, entry, target));
    return found ? logScores(entry, this.dialect.scale) : undefined;
  }
}

function hasTarget(line: string, { targetStart, targetEnd, targetLength }: PhraseEntry, target: string[]): boolean {
  if (targetLength !== target.length) return false;
  for (let i = 0, at = targetStart; i < target.length; i++) {
    const word = target[i];
    for (let unit = 0; unit < word.length; unit++) if (line.charCodeAt(at++) !== word.charCodeAt(unit)) return false;
    if (tokenEnd(line, at, targetEnd) !== at) return false;
    at = skipBlanks(line, at, targetEnd);
  }
  return true;
}
