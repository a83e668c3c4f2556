import type { WeightDisplay } from '../../../../server/src/formats/fst/writeDot';
import type { ViewArc } from '../../../../server/src/model/fst/view/types';

/** How labels and weights are written. */
export interface Notation {
  weights: WeightDisplay;
  epsilon: string;
}

/** A piece of a label in the picture. */
export interface Run {
  text: string;
  role: 'label' | 'faint' | 'weight';
}

const LONGEST_LABEL = 40;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

export function formatWeight(cost: number | null, weights: WeightDisplay): string {
  if (cost === null) return weights === 'cost' ? '∞' : '0';
  if (weights === 'cost') return String(Number(Math.abs(cost) < 1 ? cost.toPrecision(4) : cost.toFixed(3)));
  if (Math.abs(cost) < 9) return String(Number(Math.exp(-cost).toPrecision(3)));
  // The probability of a long path is too small for a double, so its exponent is worked out apart.
  const power = Math.floor(-cost / Math.LN10);
  const [digits, carry] = (10 ** (-cost / Math.LN10 - power)).toExponential(2).split('e');
  return `${Number(digits)}e${power + Number(carry)}`;
}

/** `input:output/weight`. Equal labels are written once, and a cost of 0 is left out. */
export function runsOf({ input, output, cost }: ViewArc, { weights, epsilon }: Notation): Run[] {
  const label = (text: string): Run =>
    text === '' ? { text: epsilon, role: 'faint' } : { text: drawn(text), role: 'label' };
  const runs = [label(input)];
  if (output !== input) runs.push({ text: ' : ', role: 'faint' }, label(output));
  if (cost !== 0) runs.push({ text: ` / ${formatWeight(cost, weights)}`, role: 'weight' });
  return runs;
}

export const textOf = (runs: Run[]): string => runs.map(({ text }) => text).join('');

export const visible = (label: string): string => (label === ' ' ? '␣' : label);

/** Right-to-left text is isolated, or an input and its output would change places. */
function drawn(label: string): string {
  const characters = [...visible(label)];
  const text = characters.slice(0, LONGEST_LABEL).join('') + (characters.length > LONGEST_LABEL ? '…' : '');
  return RIGHT_TO_LEFT.test(text) ? `\u2068${text}\u2069` : text;
}
