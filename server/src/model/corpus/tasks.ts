import { CorpusBuilder, type CorpusData } from '../../engine/text/corpus';
import type { Escaping } from '../../engine/text/escape';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { defineTask } from '../workers/task';

export const readTokenizedTask = defineTask(
  'corpus.readTokenized',
  async ({ source, escaping }: { source: TextSource; escaping: Escaping }, { notify }): Promise<CorpusData> => {
    const builder = new CorpusBuilder(escaping);
    await forEachLine(source, notify, (line) => builder.addLine(line));
    return builder.finish();
  },
);
