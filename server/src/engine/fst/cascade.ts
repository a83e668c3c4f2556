import { shared } from '../base/sharedArrays';
import { SENTENCE_END, UNKNOWN } from '../lm/specialWords';
import { Vocabulary } from '../text/vocabulary';
import { alphabetOf, ArcTableBuilder, EPSILON, type ArcTable } from './arcTable';
import { relabel, sortArcs, type FstData } from './fst';
import { UNKNOWN_PROBABILITY } from './languageAcceptors';

/** A phrase transducer and a language model that are ready to be composed: their labels are numbered alike. */
export interface Cascade {
  phrases: FstData;
  languageModel: FstData;
  /** The word that each arc of `phrases` writes. Its output label is `<unk>` if the language model lacks that word. */
  written: Int32Array;
  /** How many target words the language model lacks, and how many there are. */
  unscoredWords: number;
  targetWords: number;
}

/** Joins the two machines, and gives them the arcs for `<unk>` and `</s>` that machines from elsewhere may lack. */
export function buildCascade(phraseData: FstData, modelData: FstData): Cascade {
  const symbols = new Vocabulary(phraseData.symbols);
  const [unknown, end] = [symbols.add(UNKNOWN), symbols.add(SENTENCE_END)];
  let model = relabel(modelData, symbols);
  const scored = alphabetOf(model.input, symbols.size);
  if (!scored[unknown]) model = withLoops(model, unknown, -Math.log(UNKNOWN_PROBABILITY), () => true);

  let phrases: ArcTable = { ...withShortcuts(phraseData), symbols: model.symbols };
  const isBetweenPhrases = (state: number): boolean => phraseData.finalWeight[state] < Infinity;
  for (const label of [unknown, end]) {
    if (!phraseData.input.includes(label)) phrases = withLoops(phrases, label, 0, isBetweenPhrases);
  }
  const output = phrases.output.map((label) =>
    label === EPSILON || scored[label] ? label : label === end ? EPSILON : unknown,
  );
  const { data, order } = sortArcs({ ...phrases, output }, phraseData.stateNames);
  const written = shared(Int32Array, order.length);
  for (let arc = 0; arc < order.length; arc++) written[arc] = phrases.output[order[arc]];

  const targets = alphabetOf(written, symbols.size);
  targets[EPSILON] = targets[unknown] = targets[end] = 0;
  return {
    phrases: data,
    languageModel: sortArcs(model, modelData.stateNames).data,
    written,
    unscoredWords: targets.reduce((sum, used, label) => (scored[label] ? sum : sum + used), 0),
    targetWords: targets.reduce((sum, used) => sum + used, 0),
  };
}

/**
 * Leads each arc past a state whose only way on is one arc of epsilons. Every phrase of a trie ends in such a state,
 * so this about halves the states that a search meets.
 */
function withShortcuts(data: FstData): ArcTable {
  const { firstArc, input, output, finalWeight } = data;
  const [to, weight] = [data.to.slice(), data.weight.slice()];
  for (let arc = 0; arc < to.length; arc++) {
    const next = firstArc[to[arc]];
    const isOnlyWay = firstArc[to[arc] + 1] === next + 1 && finalWeight[to[arc]] === Infinity;
    if (!isOnlyWay || input[next] !== EPSILON || output[next] !== EPSILON) continue;
    to[arc] = data.to[next];
    weight[arc] += data.weight[next];
  }
  return { ...data, to, weight };
}

function withLoops(table: ArcTable, label: number, cost: number, wanted: (state: number) => boolean): ArcTable {
  const builder = new ArcTableBuilder(new Vocabulary(table.symbols));
  const { from, to, input, output, weight, line, finalWeight, finalLine } = table;
  from.forEach((_, arc) => builder.addArc(from[arc], to[arc], input[arc], output[arc], weight[arc], line[arc]));
  finalWeight.forEach((_, state) => wanted(state) && builder.addArc(state, state, label, label, cost));
  return { ...builder.finish(), finalWeight, finalLine };
}
