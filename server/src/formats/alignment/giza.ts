/**
 * GIZA++'s A3 files have three lines to a pair: a header, the target sentence, and the source words, each followed by
 * the 1-based target positions that it generates: `NULL ({ 3 }) das ({ 1 }) Haus ({ 2 })`.
 */
import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { parseWholeNumber } from '../numbers';
import type { Problem } from '../problem';
import type { ParsedLinks } from './links';

/** The 1-based number of the pair that a header line announces; undefined for any other line. */
export function parseGizaHeader(line: string): number | undefined {
  const match = /^\s*# Sentence pair \((\d+)\)/.exec(line);
  return match && Number(match[1]) > 0 ? Number(match[1]) : undefined;
}

export function gizaProblem(message: string, start: number, end: number): Problem {
  const remedy = 'An A3 file has a header, a sentence and a line like "NULL ({ }) word ({ 1 2 })" for each pair.';
  return { code: 'alignment/bad-a3', severity: 'error', start, end, message, remedy };
}

/** Parses the third line of a pair. The links are 0-based, and those of the null word are left out. */
export function parseGizaLinks(line: string): ParsedLinks {
  const parsed: ParsedLinks = { links: [], problems: [] };
  let expecting: 'word' | 'opening' | 'position' = 'word';
  let source = -1;
  for (let start = skipBlanks(line, 0, line.length); start < line.length;) {
    const end = tokenEnd(line, start, line.length);
    const token = line.slice(start, end);
    if (expecting === 'word') {
      expecting = 'opening';
    } else if (expecting === 'opening') {
      if (token !== '({') return { ...parsed, problems: [gizaProblem('"({" should follow each word.', start, end)] };
      expecting = 'position';
    } else if (token === '})') {
      expecting = 'word';
      source++;
    } else {
      const position = parseWholeNumber(token);
      if (position < 1) parsed.problems.push(gizaProblem(`"${token}" is not a position from 1 up.`, start, end));
      else if (source >= 0) parsed.links.push({ source, target: position - 1, sure: true, start, end });
    }
    start = skipBlanks(line, end, line.length);
  }
  if (expecting !== 'word' || source < 0) parsed.problems.push(gizaProblem('This line is cut short.', 0, line.length));
  return parsed;
}
