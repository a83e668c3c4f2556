import { splitTokens } from '../../engine/text/tokens';
import { detectAlignmentFormat, type AlignmentFormat } from '../../formats/alignment/alignmentFile';
import { parseGizaHeader, parseGizaLinks } from '../../formats/alignment/giza';
import { linkFits, parseAlignmentLine } from '../../formats/alignment/links';
import type { Link, PairLengths, ParsedLinks } from '../../formats/alignment/links';
import { parseNaaclLine } from '../../formats/alignment/naacl';
import type { Problem } from '../../formats/problem';
import type { LinkOrder } from '../align/readAlignments';
import type { FileLines } from './fileLines';

const PARSERS: Record<AlignmentFormat, (line: string) => ParsedLinks> = {
  links: parseAlignmentLine,
  naacl: parseNaaclLine,
  a3: parseGizaLinks,
};

/** The pairs, from the top, that decide how a file is read. */
const SAMPLE_PAIRS = 100;

/** Lines count from 0. */
export interface LinkOnLine extends Link {
  line: number;
}

/** The links of any pair in an alignment file of any format. A bad line spoils only its own pair. */
export class LinkLines {
  readonly format: AlignmentFormat = 'links';
  /** One more than the last pair that the file covers. */
  readonly size: number;
  /** Empty for `i-j` files, in which a pair's number is its line's. */
  private readonly linesByPair = new Map<number, number[]>();
  private readonly pairsByLine: number[] = [];

  constructor(readonly lines: FileLines) {
    for (const line of lines) {
      if (!/[^ \t]/.test(line)) continue;
      this.format = detectAlignmentFormat(line);
      break;
    }
    this.size = this.format === 'links' ? lines.size : this.indexPairs();
  }

  private indexPairs(): number {
    let [pair, size] = [0, 0];
    for (const text of this.lines) {
      const line = this.pairsByLine.length;
      const number = this.format === 'a3' ? (parseGizaHeader(text) ?? 0) - 1 : (parseNaaclLine(text).pair ?? -1);
      if (number >= 0) {
        pair = number;
        size = Math.max(size, pair + 1);
        // The links of an A3 record are two lines below its header.
        this.linesByPair.set(pair, [...this.linesOf(pair), this.format === 'a3' ? line + 2 : line]);
      }
      this.pairsByLine.push(pair);
    }
    return size;
  }

  pairAt(line: number): number {
    return this.format === 'links' ? line : (this.pairsByLine[Math.min(line, this.pairsByLine.length - 1)] ?? 0);
  }

  linesOf(pair: number): number[] {
    return this.format === 'links' ? [pair] : (this.linesByPair.get(pair) ?? []);
  }

  /** The pair's links, source first and from 0, given that the file is written in `order`. */
  read(pair: number, order: LinkOrder): { links: LinkOnLine[]; problems: (Problem & { line: number })[] } {
    const base = order.oneBased ? 1 : 0;
    const parsed = this.linesOf(pair).map((line) => ({ line, ...PARSERS[this.format](this.lines.at(line) ?? '') }));
    const reordered = ({ source, target }: Link): Pick<Link, 'source' | 'target'> =>
      order.swapLinks
        ? { source: target - base, target: source - base }
        : { source: source - base, target: target - base };
    return {
      links: parsed.flatMap(({ line, links }) => links.map((link) => ({ ...link, ...reordered(link), line }))),
      problems: parsed.flatMap(({ line, problems }) => problems.map((problem) => ({ ...problem, line }))),
    };
  }

  /** The two sentences that an A3 record holds. */
  sentencesOf(pair: number): { source: string[]; target: string[] } {
    const [line = -1] = this.format === 'a3' ? this.linesOf(pair) : [];
    const words = splitTokens(this.lines.at(line) ?? '').filter((_, i, tokens) => tokens[i + 1] === '({');
    return { source: words.slice(1), target: splitTokens(this.lines.at(line - 1) ?? '') };
  }

  /** The usual order, unless many of the first pairs do not fit it and nearly all fit another. */
  orderFor(lengthsOf: (pair: number) => PairLengths): LinkOrder {
    const sample = Array.from({ length: Math.min(this.size, SAMPLE_PAIRS) }, (_, pair) => lengthsOf(pair));
    const misfits = (order: LinkOrder): number =>
      sample.filter((lengths, pair) =>
        this.read(pair, order).links.some(({ source, target }) => !linkFits(source, target, lengths)),
      ).length;
    const usual = misfits({});
    if (usual === 0) return {};
    const others: LinkOrder[] = [{ swapLinks: true }];
    if (this.format === 'links') others.push({ oneBased: true }, { swapLinks: true, oneBased: true });
    return others.find((order) => 10 * misfits(order) < usual) ?? {};
  }
}
