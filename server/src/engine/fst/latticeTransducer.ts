import type { SearchResult } from '../decode/decoder';
import { NONE, ROOT } from '../decode/hypotheses';
import { ArcTableBuilder, EPSILON, type ArcTable } from './arcTable';
import type { Spell } from './languageAcceptors';

/**
 * The hypotheses that lead to a complete translation, recombined ones included. A phrase is a chain of arcs that reads
 * its source words and writes its target words, and the first arc costs minus what the phrase adds to the score.
 */
export function latticeTransducer(result: SearchResult, sourceWords: readonly string[], spell: Spell): ArcTable {
  const { lattice, complete } = result;
  const { previous, alternative, score } = lattice;
  const winners = new Set([ROOT, ...complete]);
  const steps: { hypothesis: number; winner: number }[] = [];
  for (const winner of winners) {
    if (winner === ROOT) continue;
    for (let hypothesis = winner; hypothesis !== NONE; hypothesis = alternative[hypothesis]) {
      steps.push({ hypothesis, winner });
      winners.add(previous[hypothesis]);
    }
  }

  const builder = new ArcTableBuilder();
  const states = new Int32Array(lattice.size);
  for (const winner of Int32Array.from(winners).sort()) states[winner] = builder.addStates();
  for (const winner of complete) builder.setFinal(states[winner]);
  const labelOf = (word: string | undefined): number =>
    word === undefined ? EPSILON : builder.symbols.add(spell(word));
  steps.sort((a, b) => previous[a.hypothesis] - previous[b.hypothesis]);
  for (const { hypothesis, winner } of steps) {
    const { start, end, option } = lattice.segment(hypothesis);
    const [source, target] = [sourceWords.slice(start, end), option.pair.target];
    const length = Math.max(source.length, target.length, 1);
    const cost = score[previous[hypothesis]] - score[hypothesis];
    for (let i = 0, from = states[previous[hypothesis]]; i < length; i++) {
      const to = i === length - 1 ? states[winner] : builder.addStates();
      builder.addArc(from, to, labelOf(source[i]), labelOf(target[i]), i === 0 ? cost : 0);
      from = to;
    }
  }
  return builder.finish();
}
