import { EPSILON_NAME } from '../../engine/fst/arcTable';
import { quoted } from '../../formats/fields';
import { formatWeight } from '../../formats/fst/writeFst';
import { counted } from '../../formats/problem';
import type { ApplyResult } from './inputRunner';
import type { FstPath } from './paths';

export function formatCost(cost: number): string {
  return cost === Infinity ? formatWeight(cost) : cost.toFixed(4).replace(/^-(?=0\.0+$)/, '');
}

/** An indented line for each arc and for the final state, beginning with its place in `file`. */
export function formatArcs({ arcs, final }: FstPath, file: string): string {
  const rows = arcs.map(({ from, to, input, output, cost, line }) =>
    [`  ${file}:${line}`, from, to, input || EPSILON_NAME, output || EPSILON_NAME, formatCost(cost)].join('\t'),
  );
  if (final) rows.push([`  ${file}:${final.line}`, final.state, formatCost(final.cost)].join('\t'));
  return rows.map((row) => `${row}\n`).join('');
}

export function formatPath({ cost, input, output }: Pick<FstPath, 'cost' | 'input' | 'output'>): string {
  return `${formatCost(cost)}\t${input.replaceAll('\t', ' ')}\t${output}\n`;
}

/** Says how far an input without a path got, and what the machine would have taken there. */
export function explainStuck({ tokens, stuck }: ApplyResult): { message: string; remedy?: string } {
  const { read = 0, path, expected = [] } = stuck ?? {};
  const last = path?.arcs.at(-1);
  const place = last ? ` (state ${last.to}, by the arc on line ${last.line})` : '';
  const message =
    read < tokens.length
      ? `No path: ${read} of ${counted(tokens.length, 'token')} could be read${place}, and no arc takes ${quoted(tokens[read])} next.`
      : `No path: the whole input could be read${place}, but it leads to no final state.`;
  const choice = expected.length > 1 ? 'such tokens as ' : '';
  return {
    message,
    remedy:
      expected.length > 0
        ? `It could go on with ${choice}${expected.map((token) => quoted(token)).join(', ')}.`
        : undefined,
  };
}
