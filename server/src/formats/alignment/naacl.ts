/** The NAACL 2003 format has a link to a line: `pair source target [S|P] [confidence]`, 1-based, with 0 for null. */
import type { ParsedLinks } from './links';

const LINE = /^[ \t]*(\d+)[ \t]+(\d+)[ \t]+(\d+)(?:[ \t]+([SP]))?(?:[ \t]+\d*\.?\d+(?:e-?\d+)?)?[ \t]*$/i;

/** Far beyond any file in this format; it keeps a mistyped number from filling memory with empty pairs. */
const MAX_PAIR = 50_000_000;

export interface NaaclLine extends ParsedLinks {
  /** 0-based, as the links are; undefined on a blank or bad line. */
  pair?: number;
}

export function parseNaaclLine(line: string): NaaclLine {
  if (/^[ \t]*$/.test(line)) return { links: [], problems: [] };
  const range = { start: 0, end: line.length };
  const match = LINE.exec(line);
  const [pair, source, target] = [1, 2, 3].map((field) => Number(match?.[field]) - 1);
  if (!match || pair < 0 || pair >= MAX_PAIR) {
    const message = 'This is not a link in the NAACL format.';
    const remedy = 'Write the pair number, two word positions (all from 1) and optionally S or P, as in "1 2 3 S".';
    return { links: [], problems: [{ code: 'alignment/bad-naacl', severity: 'error', ...range, message, remedy }] };
  }
  const sure = match[4]?.toUpperCase() !== 'P';
  return { pair, links: source < 0 || target < 0 ? [] : [{ source, target, sure, ...range }], problems: [] };
}
