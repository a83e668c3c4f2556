import { EPSILON } from '../../engine/fst/arcTable';
import type { Fst } from '../../engine/fst/fst';
import type { Neighbourhood } from '../../engine/fst/neighbourhood';
import { formatWeight } from './writeFst';

export const WEIGHT_DISPLAYS = ['cost', 'probability'] as const;
export type WeightDisplay = (typeof WEIGHT_DISPLAYS)[number];

/** Graphviz reads backslash escapes and HTML entities even within quotes. */
function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
}

/**
 * A part of a machine in Graphviz's DOT. A state has the id `state-N` for its number in the file, and an arc `line-N`.
 * A state that has arcs outside the part is dashed, and says how many.
 */
export function formatDot(
  fst: Fst,
  { states, arcs }: Neighbourhood,
  weights: WeightDisplay = 'cost',
  epsilon = 'ε',
): string {
  const { from, to, input, output, weight, line, finalWeight, firstArc, stateNames } = fst.data;
  const weighted = (text: string, cost: number): string =>
    quote(cost === 0 ? text : `${text}/${formatWeight(weights === 'cost' ? cost : Math.exp(-cost), 4)}`);
  const labelText = (label: number): string => (label === EPSILON ? epsilon : fst.symbols.word(label));
  const shown = new Map<number, number>();
  for (const arc of arcs) shown.set(from[arc], (shown.get(from[arc]) ?? 0) + 1);

  const nodes = states.map((state) => {
    const name = stateNames[state];
    const isFinal = finalWeight[state] < Infinity;
    const hidden = firstArc[state + 1] - firstArc[state] - (shown.get(state) ?? 0);
    const attributes = [`id="state-${name}"`, `label=${weighted(String(name), isFinal ? finalWeight[state] : 0)}`];
    if (isFinal) attributes.push('shape=doublecircle');
    if (state === fst.start) attributes.push('penwidth=2.5');
    if (hidden > 0) attributes.push('style=dashed', `xlabel="+${hidden}"`);
    return `  ${name} [${attributes.join(', ')}];\n`;
  });
  const edges = arcs.map((arc) => {
    const labels = labelText(input[arc]) + (input[arc] === output[arc] ? '' : `:${labelText(output[arc])}`);
    const ends = `${stateNames[from[arc]]} -> ${stateNames[to[arc]]}`;
    return `  ${ends} [id="line-${line[arc]}", label=${weighted(labels, weight[arc])}];\n`;
  });
  return `digraph FST {\n  rankdir=LR;\n  node [shape=circle];\n${nodes.join('')}${edges.join('')}}\n`;
}
