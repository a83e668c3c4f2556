import { MAX_SEARCH_ARCS, SearchTooLarge } from '../../engine/fst/machine';
import { NegativeCycle } from '../../engine/fst/settleCycles';
import { formatWeight } from '../../formats/fst/writeFst';
import { counted, InputError, LineTally } from '../../formats/problem';

/** Where an arc of a search was written; `line` is 0 if it was not. */
export type Locate = (arc: number) => { file: string; line: number };

/** Runs a search, and turns the two ways in which it can fail into messages. */
export function searching<T>(file: string, locate: Locate | undefined, search: () => T): T {
  try {
    return search();
  } catch (error) {
    if (error instanceof SearchTooLarge) {
      throw new InputError({
        code: 'fst/too-large',
        file,
        message: `This needs more than ${counted(MAX_SEARCH_ARCS, 'arc')} in memory.`,
        remedy: 'Split long lines into sentences, or prune the machines; `extract --top-k` prunes a phrase table.',
      });
    }
    if (!(error instanceof NegativeCycle) || !locate) throw error;
    const places = error.arcs.map(locate).filter(({ line }) => line > 0);
    const lines = new LineTally();
    const inFirstFile = places.filter((place) => place.file === places[0].file).map(({ line }) => line);
    for (const line of Int32Array.from(new Set(inFirstFile)).sort()) lines.add(line);
    throw new InputError({
      code: 'fst/negative-cycle',
      file: places[0]?.file ?? file,
      line: lines.lines[0],
      message: `There is no shortest path: the cycle through ${lines} costs ${formatWeight(error.cost)}, so each turn makes a path cheaper.`,
      remedy: 'Raise a weight on the cycle. Weights are costs, -ln p, and not log probabilities.',
    });
  }
}
