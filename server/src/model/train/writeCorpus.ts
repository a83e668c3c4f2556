import { Corpus, type CorpusData } from '../../engine/text/corpus';
import { ByteWriter } from '../../formats/io/byteWriter';
import type { Sink } from '../../formats/io/sink';

/** Writes a corpus in model spelling, a sentence to a line. */
export async function writeCorpus(data: CorpusData, sink: Sink): Promise<void> {
  const { vocabulary, words, starts, size } = new Corpus(data);
  const writer = new ByteWriter();
  for (let sentence = 0; sentence < size; sentence++) {
    writer.phrase(vocabulary, words, starts[sentence], starts[sentence + 1]);
    writer.byte(0x0a);
    if (writer.length >= 1 << 20) await sink.write(writer.take());
  }
  await sink.write(writer.take());
}
