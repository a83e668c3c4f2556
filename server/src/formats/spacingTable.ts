/** `spacing.txt`: a mark, what stands before it and what stands after it, as in `?  no-break-space  space`. */
import type { Spacing, SpacingHabits } from '../engine/text/spacing';
import type { Problem } from './problem';

const GAPS = new Map([
  ['none', ''],
  ['space', ' '],
  ['no-break-space', '\u00a0'],
  ['narrow-no-break-space', '\u202f'],
]);
const NAMES = new Map([...GAPS].map(([name, gap]) => [gap, name]));

export function formatSpacingTable(habits: SpacingHabits): string {
  return [...habits]
    .map(([mark, { before, after }]) => `${mark}\t${NAMES.get(before)}\t${NAMES.get(after)}\n`)
    .join('');
}

/** A blank line gives neither an entry nor a problem. */
export function parseSpacingLine(line: string): { entry?: [string, Spacing]; problem?: Problem } {
  const fields = [...line.matchAll(/[^ \t]+/g)];
  if (fields.length === 0) return {};
  const refuse = (kind: string, start: number, end: number, message: string): { problem: Problem } => ({
    problem: {
      code: `spacing/${kind}`,
      severity: 'error',
      start,
      end,
      message,
      remedy: `Write a mark, then the gap before it and the gap after it, each one of ${[...GAPS.keys()].join(', ')}.`,
    },
  });
  if (fields.length !== 3) return refuse('field-count', 0, line.length, 'This line does not have three fields.');
  const gaps: string[] = [];
  for (const { 0: name, index } of fields.slice(1)) {
    const gap = GAPS.get(name.toLowerCase());
    if (gap === undefined) return refuse('unknown-gap', index, index + name.length, `"${name}" is not a kind of gap.`);
    gaps.push(gap);
  }
  return { entry: [fields[0][0], { before: gaps[0], after: gaps[1] }] };
}
