import { Vocabulary } from '../text/vocabulary';
import { ArcTableBuilder, NONE, type ArcTable } from './arcTable';
import { usefulStates } from './components';
import { Composition } from './composition';
import { Fst, relabel, sortArcs, type FstData } from './fst';
import { Expansion } from './machine';

/** The whole composition, without the states that lie on no complete path. Labels match by their spelling. */
export function compose(first: FstData, second: FstData): ArcTable {
  const symbols = new Vocabulary(first.symbols);
  const composition = new Composition(sortArcs(relabel(second, symbols)).data).reset(new Fst(first));
  const graph = new Expansion().reset(composition);
  const useful = usefulStates(graph);
  const builder = new ArcTableBuilder(symbols);
  const ids = Int32Array.from(useful, (isUseful) => (isUseful ? builder.addStates() : NONE));
  const { to, input, output, weight } = graph.arcs;
  ids.forEach((id, state) => {
    if (id === NONE) return;
    builder.setFinal(id, composition.finalWeight(state));
    for (let arc = graph.begin[state]; arc < graph.end[state]; arc++) {
      if (useful[to[arc]]) builder.addArc(id, ids[to[arc]], input[arc], output[arc], weight[arc]);
    }
  });
  return builder.finish();
}
