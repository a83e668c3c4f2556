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

// This runs once a file, before the compiler has warmed up, so regular expressions beat loops over characters.
const COLUMNS = /[^ \t]+/g;
const FIVE_COLUMNS = /^[ \t]*(?:[^ \t]+[ \t]+){4}[^ \t]/;
const SPACE_AS_LABEL = /^[^\t]*\t[^\t]*\t(?: \t|[^\t]*\t (?:\t|$))/;

/** Infers the columns of a text FST from its first lines. `kind` is the user's word, if there is one. */
export function detectFstLayout(lines: readonly string[], kind?: FstKind): FstLayout {
  const sample = lines.slice(0, LAYOUT_SAMPLE_LINES);
  const tabsOnly = sample.some((line) => line.includes('\t ') && SPACE_AS_LABEL.test(line));
  const arcs = { all: 0, oneLabel: 0, twoLabels: 0, fractional: 0 };
  let [wordThenNumber, integerInputs, integerOutputs] = [false, true, true];
  for (const line of sample) {
    // Once a label is a word, a line of five columns has nothing more to tell than that.
    if (!integerInputs && !tabsOnly && FIVE_COLUMNS.test(line)) {
      arcs.all++;
      arcs.twoLabels++;
      continue;
    }
    const columns = tabsOnly ? line.split('\t') : (line.match(COLUMNS) ?? []);
    if (columns.length < (tabsOnly ? 4 : 3)) continue;
    const input = columns[2];
    const fourth = columns[3];
    arcs.all++;
    integerInputs &&= parseWholeNumber(input) >= 0;
    integerOutputs &&= columns.length === 3 || parseWholeNumber(fourth) >= 0;
    if (columns.length === 3) arcs.oneLabel++;
    else if (columns.length > 4 || Number.isNaN(parseNumber(fourth.replace(',', '.')))) arcs.twoLabels++;
    else if (input !== fourth) {
      if (parseWholeNumber(fourth) < 0) arcs.fractional++;
      wordThenNumber ||= parseWholeNumber(input) < 0;
    }
  }

  // With no other sign, "word 3" is a label and its weight, and "2 3" is two symbol ids.
  const undecided = arcs.all > 0 && arcs.twoLabels === 0 && arcs.oneLabel === 0;
  const isAcceptor = arcs.oneLabel + arcs.fractional > arcs.twoLabels || (undecided && wordThenNumber);
  const chosen = kind ?? (isAcceptor ? 'acceptor' : 'transducer');
  return {
    kind: chosen,
    ambiguous: kind === undefined && undecided && arcs.fractional === 0,
    tabsOnly,
    integerLabels: arcs.all > 0 && integerInputs && (chosen === 'acceptor' || integerOutputs),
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
