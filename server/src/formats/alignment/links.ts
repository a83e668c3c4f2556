/** One sentence pair to a line, as `0-0 1-2`: source position first, 0-based. `i?j` and `ipj` are possible links. */
import { linkSource, linkTarget, MAX_LINK_POSITION, type Alignments } from '../../engine/align/alignments';
import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import type { ByteWriter } from '../io/byteWriter';
import { parseWholeNumber } from '../numbers';
import { counted, type Problem } from '../problem';

export interface Link {
  source: number;
  target: number;
  /** False for a link that a gold standard only allows. */
  sure: boolean;
  /** The range within the line. */
  start: number;
  end: number;
}

export interface ParsedLinks {
  links: Link[];
  problems: Problem[];
}

export interface PairLengths {
  source: number;
  target: number;
}

/** With `lengths`, a link that falls outside the pair is a problem; it is still listed. */
export function parseAlignmentLine(line: string, lengths?: PairLengths): ParsedLinks {
  const parsed: ParsedLinks = { links: [], problems: [] };
  for (let start = skipBlanks(line, 0, line.length); start < line.length;) {
    const end = tokenEnd(line, start, line.length);
    const link = parseLink(line, start, end);
    const problem = link ? checkLink(link, lengths) : malformedLink(line, start, end);
    if (link) parsed.links.push(link);
    if (problem) parsed.problems.push(problem);
    start = skipBlanks(line, end, line.length);
  }
  return parsed;
}

function parseLink(line: string, start: number, end: number): Link | undefined {
  let middle = start;
  while (middle < end && line.charCodeAt(middle) >= 0x30 && line.charCodeAt(middle) <= 0x39) middle++;
  const mark = line[middle];
  if (mark !== '-' && mark !== '?' && mark !== 'p') return undefined;
  const source = parseWholeNumber(line, start, middle);
  const target = parseWholeNumber(line, middle + 1, end);
  return source < 0 || target < 0 ? undefined : { source, target, sure: mark === '-', start, end };
}

function malformedLink(line: string, start: number, end: number): Problem {
  const token = line.slice(start, end);
  const numbers = /^(\d+)[:,_\u2010-\u2015\u2212](\d+)$|^(\d+)-(\d+)[,;]$/.exec(token);
  return {
    code: 'alignment/bad-link',
    severity: 'error',
    start,
    end,
    message: `"${token.length > 40 ? `${token.slice(0, 40)}…` : token}" is not a link.`,
    remedy: 'Write two word positions with a hyphen between them, as in 0-1, and separate links with spaces.',
    ...(numbers && { replacement: `${numbers[1] ?? numbers[3]}-${numbers[2] ?? numbers[4]}` }),
  };
}

export function linkFits(source: number, target: number, lengths: PairLengths): boolean {
  return source >= 0 && target >= 0 && source < lengths.source && target < lengths.target;
}

/** The problem with a 0-based link that lies outside its pair, or outside any pair that can be stored. */
export function checkLink(link: Link, lengths?: PairLengths): Problem | undefined {
  const { source, target, start, end } = link;
  if (lengths && !linkFits(source, target, lengths)) return outOfRange(`${source}-${target}`, link, lengths);
  if (source <= MAX_LINK_POSITION && target <= MAX_LINK_POSITION) return undefined;
  return {
    code: 'alignment/position-too-large',
    severity: 'error',
    start,
    end,
    message: `Word positions go up to ${MAX_LINK_POSITION.toLocaleString('en-US')}.`,
    remedy: 'Mend the link, or split the sentence.',
  };
}

export function outOfRange(written: string, { start, end }: Link, lengths: PairLengths): Problem {
  return {
    code: 'alignment/out-of-range',
    severity: 'error',
    start,
    end,
    message:
      `The link ${written} is outside its sentence pair: ` +
      `the source has ${counted(lengths.source, 'word')} and the target has ${counted(lengths.target, 'word')}.`,
    remedy: 'Check that the alignment was made from these two files, tokenised in the same way.',
  };
}

/** Links made by `packLink`, as one line without its end. */
export function formatLinks(links: ArrayLike<number>): string {
  return Array.from(links, (link) => `${linkSource(link)}-${linkTarget(link)}`).join(' ');
}

/** Writes a line for each of the pairs `from .. to`. */
export function writeAlignmentLines(writer: ByteWriter, alignments: Alignments, from: number, to: number): void {
  const { links, starts } = alignments;
  for (let pair = from; pair < to; pair++) {
    for (let at = starts[pair]; at < starts[pair + 1]; at++) {
      if (at > starts[pair]) writer.byte(0x20);
      writer.integer(linkSource(links[at]));
      writer.byte(0x2d);
      writer.integer(linkTarget(links[at]));
    }
    writer.byte(0x0a);
  }
}
