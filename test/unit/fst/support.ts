import { readFst } from '../../../server/src/formats/fst/readFst';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { writeFst } from '../../../server/src/formats/fst/writeFst';
import { machineOf } from '../../../server/src/model/fst/loadFst';

/** Reads a machine on this thread. */
export async function machine(text: string, options = {}, name = 'a.fst.txt') {
  return machineOf(await readFst({ source: inlineSource(text, name), ...options }, () => undefined), name);
}

export async function textOf(table, options = {}) {
  const sink = new MemorySink();
  await writeFst(table, sink, options);
  return sink.toString();
}
