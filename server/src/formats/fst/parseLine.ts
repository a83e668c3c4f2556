import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { badNumber, quoted } from '../fields';
import { parseNumber, parseWholeNumber } from '../numbers';
import { counted, type Problem } from '../problem';
import type { FstLayout } from './layout';

/** `separator` is the `--` between two machines of one file. An `invalid` line has problems. */
export type FstLineKind = 'arc' | 'final' | 'separator' | 'blank' | 'invalid';

/** OpenFst's state ids are signed 32-bit integers. */
const MAX_STATE = 0x7fffffff;
const KEPT_COLUMNS = 6;

/** One line of a text FST. Make one and let `parseFstLine` refill it. The first line's `from` is the start state. */
export class FstLine {
  kind: FstLineKind = 'blank';
  /** The state that the arc leaves, or the final state; -1 if it is unreadable. */
  from = -1;
  to = -1;
  /** Ranges of the labels, in UTF-16 code units. In an acceptor both are the same. */
  inputStart = 0;
  inputEnd = 0;
  outputStart = 0;
  outputEnd = 0;
  /** A cost, -ln p. It is 0 when omitted, and may be Infinity. */
  weight = 0;
  /** The column that holds the weight, or -1. */
  weightColumn = -1;
  columnCount = 0;
  /** Ranges of the first columns. */
  readonly starts = new Int32Array(KEPT_COLUMNS);
  readonly ends = new Int32Array(KEPT_COLUMNS);
  readonly problems: Problem[] = [];
}

/** Fills `parsed` from a line and returns its kind. A good line allocates nothing. */
export function parseFstLine(line: string, layout: FstLayout, parsed: FstLine): FstLineKind {
  if (parsed.problems.length > 0) parsed.problems.length = 0;
  parsed.from = parsed.to = parsed.weightColumn = -1;
  parsed.inputStart = parsed.inputEnd = parsed.outputStart = parsed.outputEnd = parsed.weight = 0;
  const lastEnd = splitColumns(line, layout.tabsOnly && line.includes('\t'), parsed);
  const { starts, ends, columnCount } = parsed;
  if (columnCount === 0) return (parsed.kind = 'blank');
  if (columnCount === 1 && ends[0] - starts[0] === 2 && line.startsWith('--', starts[0])) {
    return (parsed.kind = 'separator');
  }

  const arcColumns = layout.kind === 'acceptor' ? 3 : 4;
  const isArc = columnCount > 2;
  parsed.from = readState(line, parsed, 0);
  if (isArc) {
    parsed.to = readState(line, parsed, 1);
    const output = Math.min(arcColumns, columnCount) - 1;
    parsed.inputStart = starts[2];
    parsed.inputEnd = ends[2];
    parsed.outputStart = starts[output];
    parsed.outputEnd = ends[output];
  }
  if (isArc && (columnCount < arcColumns || columnCount > arcColumns + 1)) {
    const tooFew = columnCount < arcColumns;
    const form = layout.kind === 'acceptor' ? 'from to label [weight]' : 'from to input output [weight]';
    const label = line.slice(starts[2], ends[2]);
    parsed.problems.push({
      code: 'fst/column-count',
      severity: 'error',
      start: starts[tooFew ? 2 : arcColumns + 1],
      end: lastEnd,
      message: `This line has ${counted(columnCount, 'column')}, and an arc of this ${layout.kind} has ${arcColumns} or ${arcColumns + 1}.`,
      remedy: `Write an arc as "${form}", and a final state as "state [weight]".`,
      ...(tooFew && { replacement: `${label}${line[ends[1]]}${label}` }),
    });
  } else if (columnCount === (isArc ? arcColumns + 1 : 2)) {
    const column = (parsed.weightColumn = columnCount - 1);
    parsed.weight = parseNumber(line, starts[column], ends[column]);
    if (!(parsed.weight > -Infinity)) {
      const problem = badNumber(
        'fst/bad-weight',
        isArc ? 'weight' : 'final weight',
        line,
        starts[column],
        ends[column],
      );
      if (parsed.weight === -Infinity) {
        problem.message = 'A cost cannot be minus infinity.';
        problem.remedy = 'Write Infinity for what is impossible.';
        problem.replacement = 'Infinity';
      }
      parsed.problems.push(problem);
    }
  }
  return (parsed.kind = parsed.problems.length > 0 ? 'invalid' : isArc ? 'arc' : 'final');
}

/** Returns the end of the last column. */
function splitColumns(line: string, tabsOnly: boolean, parsed: FstLine): number {
  let count = 0;
  let lastEnd = 0;
  for (let at = 0; at < line.length; at++) {
    if (!tabsOnly) at = skipBlanks(line, at, line.length);
    let end = tabsOnly ? line.indexOf('\t', at) : tokenEnd(line, at, line.length);
    if (end < 0) end = line.length;
    if (end === at) continue;
    if (count < KEPT_COLUMNS) {
      parsed.starts[count] = at;
      parsed.ends[count] = end;
    }
    count++;
    at = lastEnd = end;
  }
  parsed.columnCount = count;
  return lastEnd;
}

function readState(line: string, parsed: FstLine, column: number): number {
  const start = parsed.starts[column];
  const end = parsed.ends[column];
  const state = parseWholeNumber(line, start, end);
  if (state >= 0 && state <= MAX_STATE) return state;
  parsed.problems.push({
    code: 'fst/bad-state',
    severity: 'error',
    start,
    end,
    message: `${quoted(line.slice(start, end))} is not a state.`,
    remedy: `Number states with whole numbers from 0 to ${MAX_STATE}.`,
  });
  return -1;
}
