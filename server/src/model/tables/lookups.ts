/** An indexed table as the decoder sees it. */
import { packLink } from '../../engine/align/alignments';
import type { PhraseLookup, PhrasePair } from '../../engine/decode/phrasePair';
import { splitTokens } from '../../engine/text/tokens';
import { toNaturalLog, type PhraseEntry, type Scale } from '../../formats/phraseTable';
import { phraseText, TableReader, type OpenTableData } from './tableReader';

/** As in Moses, so that a probability of 0 is a very bad score and not an impossible one. */
const LOWEST_LOG = -100;

function logScores({ scores }: PhraseEntry, scale: Scale): number[] {
  const logs = new Array<number>(scores.length);
  for (let i = 0; i < scores.length; i++) logs[i] = Math.max(LOWEST_LOG, toNaturalLog(scores.values[i], scale));
  return logs;
}

/** The pair on a parsed line of a phrase table. */
export function pairOf(entry: PhraseEntry, line: string, lineNumber: number, source: string, scale: Scale): PhrasePair {
  const links = new Array<number>(entry.linkCount);
  for (let i = 0; i < links.length; i++) links[i] = packLink(entry.linkSource(i), entry.linkTarget(i));
  return {
    kind: 'table',
    source,
    target: splitTokens(line, entry.targetStart, entry.targetEnd),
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

  pairsOf(source: string): PhrasePair[] {
    const { scale } = this.reader.table.index.dialect;
    const pairs: PhrasePair[] = [];
    this.reader.forEachEntry(source, (entry, line, number) => pairs.push(pairOf(entry, line, number, source, scale)));
    return pairs;
  }
}

export class IndexedReorderingTable {
  private readonly reader: TableReader;
  /** The pairs of a source phrase are asked for one after another, so its lines are kept. */
  private source: string | undefined;
  private lines: string[] = [];
  private firstLines: number[] = [];

  constructor(table: OpenTableData) {
    this.reader = new TableReader(table);
  }

  /** The natural logs of the pair's orientation probabilities. */
  scoresOf(pair: PhrasePair): number[] | undefined {
    const { source } = pair;
    if (source !== this.source) {
      const runs = this.reader.runsOf(source);
      this.lines = runs.length === 1 ? runs[0].lines : runs.flatMap((run) => run.lines);
      this.firstLines = runs.map((run) => run.firstLine);
      this.source = source;
    }
    const target = pair.target.join(' ');
    // Tables that were made together have each pair on the same line of both.
    const likely = this.lines[pair.line - this.firstLines[0]];
    let scores = likely === undefined ? undefined : this.scoresOn(likely, source, target);
    for (let i = 0; !scores && i < this.lines.length; i++) {
      const line = this.lines[i];
      if (this.dialect.sourceOnly || pair.target.every((word) => line.includes(word))) {
        scores = this.scoresOn(line, source, target);
      }
    }
    return scores;
  }

  private get dialect(): OpenTableData['index']['dialect'] {
    return this.reader.table.index.dialect;
  }

  private scoresOn(line: string, source: string, target: string): number[] | undefined {
    const entry = this.reader.parse(line, source);
    const found = entry && (this.dialect.sourceOnly || phraseText(line, entry.targetStart, entry.targetEnd) === target);
    return found ? logScores(entry, this.dialect.scale) : undefined;
  }
}
