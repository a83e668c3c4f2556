import { CorpusBuilder, type CorpusData } from '../../engine/text/corpus';
import { splitTokens } from '../../engine/text/tokens';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { defineTask } from '../workers/task';
import { groupOccurrences } from './occurrences';

/** Reads a model's own copy of its corpus, whose words are escaped already. */
export const readModelTextTask = defineTask(
  'concordance.readModelText',
  async (source: TextSource, { notify }): Promise<CorpusData> => {
    const builder = new CorpusBuilder();
    await forEachLine(source, notify, (line) =>
      builder.addIds(splitTokens(line).map((word) => builder.vocabulary.add(word))),
    );
    return builder.finish();
  },
);

export const groupOccurrencesTask = defineTask('concordance.groupOccurrences', groupOccurrences);
