import { splitTokens } from '../../engine/text/tokens';
import { parseNumber, parseWholeNumber } from '../numbers';

export const FST_KINDS = ['transducer', 'acceptor'] as const;
export type FstKind = (typeof FST_KINDS)[number];

export interface FstLayout {
  /** An arc is `from to input output [weight]` in a transducer and `from to label [weight]` in an acceptor. */
  kind: FstKind;
  /** All arcs have four columns, and the fourth could be a weight as well as an output label. */
  ambiguous: boolean;
  /** Only tabs separate columns, so that a label can be or hold a space, as foma writes them. */
  tabsOnly: boolean;
  /** All labels are whole numbers: they are symbol ids, and 0 is epsilon. */
  integerLabels: boolean;
}

/** The number of lines, from the top of a file, that the editor and the loaders give to `detectFstLayout`. */
export const LAYOUT_SAMPLE_LINES = 5000;

/** Infers the columns of a text FST from its first lines. `kind` is the user's word, if there is one. */
export function detectFstLayout(lines: readonly string[], kind?: FstKind): FstLayout {
  const sample = lines.slice(0, LAYOUT_SAMPLE_LINES);
  const tabbed = sample.map((line) => line.split('\t')).filter((columns) => columns.length >= 4);
  const tabsOnly = tabbed.some((columns) => columns[2] === ' ' || columns[3] === ' ');
  const arcs = (tabsOnly ? tabbed : sample.map((line) => splitTokens(line))).filter((columns) => columns.length >= 3);

  const fours = arcs.filter((columns) => columns.length === 4);
  const isWeight = (columns: string[]): boolean => !Number.isNaN(parseNumber(columns[3].replace(',', '.')));
  const weighted = fours.filter((columns) => isWeight(columns) && columns[2] !== columns[3]);
  const forTransducer = arcs.filter((c) => c.length > 4 || (c.length === 4 && !isWeight(c))).length;
  const forAcceptor = arcs.filter((columns) => columns.length === 3).length;
  const fractional = weighted.filter((columns) => parseWholeNumber(columns[3]) < 0).length;
  const undecided = arcs.length > 0 && forTransducer === 0 && forAcceptor === 0;

  // With no other sign, "word 3" is a label and its weight, and "2 3" is two symbol ids.
  const wordThenNumber = undecided && weighted.some((columns) => parseWholeNumber(columns[2]) < 0);
  const chosen = kind ?? (forAcceptor + fractional > forTransducer || wordThenNumber ? 'acceptor' : 'transducer');
  const labels = arcs.flatMap((columns) => columns.slice(2, chosen === 'acceptor' ? 3 : 4));
  return {
    kind: chosen,
    ambiguous: kind === undefined && undecided && fractional === 0,
    tabsOnly,
    integerLabels: labels.length > 0 && labels.every((label) => parseWholeNumber(label) >= 0),
  };
}

const EPSILONS = new Set(['<eps>', '<epsilon>', '<EPS>', '@0@', '@_EPSILON_SYMBOL_@', 'ε']);

/** Whether a label is a spelling of epsilon: OpenFst's customary ones, foma's or HFST's. */
export function isEpsilon(label: string, layout?: Pick<FstLayout, 'integerLabels'>): boolean {
  return EPSILONS.has(label) || (layout?.integerLabels === true && label === '0');
}

/** What the reserved labels of HFST and foma stand for. */
export const SPECIAL_LABELS: ReadonlyMap<string, string> = new Map([
  ['@_SPACE_@', 'a space'],
  ['@_TAB_@', 'a tab'],
  ['@_COLON_@', 'a colon'],
  ['@_IDENTITY_SYMBOL_@', 'any symbol outside the alphabet, copied unchanged'],
  ['@_UNKNOWN_SYMBOL_@', 'any symbol outside the alphabet'],
]);
