import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { writeTextFile } from '../../formats/io/sink';
import { formatWeights } from '../../formats/weightFile';
import { MANIFEST_FILE } from '../../model/folder/manifest';
import { modelStatus } from '../../model/overview/modelStatus';
import { overview } from '../../model/overview/overview';
import { retrainRequest } from '../../model/overview/retrainRequest';
import { survey } from '../../model/overview/survey';
import { testSets } from '../../model/overview/testSets';
import { translateFile } from '../../model/translate/translateFile';
import { rerank } from '../../model/tune/rerank';
import { tuneModel } from '../../model/tune/tuneModel';
import type { EngineHost } from '../host/engineHost';
import { rerankOptions } from '../stageSettings';
import { toFile } from './toFile';
import { searchChanges } from './translate';

export function registerReportsJobs(host: EngineHost): void {
  host.onJob('phrasebench/tune', tuneModel);

  host.onJob(
    'phrasebench/rerank',
    toFile(async ({ options, weightsOutput, ...request }, sink, job) => {
      const { tokenize, lowercase, ...tuning } = rerankOptions.parse(options ?? {});
      const result = await rerank({ ...request, options: tuning, tokenization: { tokenize, lowercase } }, sink, job);
      const lines = result.weights.map((feature) => `${formatWeights(feature)}\n`);
      if (weightsOutput !== undefined) await writeTextFile(weightsOutput, lines.join(''));
      return result;
    }),
  );

  host.onJob(
    'phrasebench/decodeFile',
    toFile(({ model, source, format, constraint, options }, sink, job) =>
      host.models.use(model, job, (translator) =>
        translateFile(translator, { source, format, constraint, search: searchChanges(options) }, sink, job),
      ),
    ),
  );

  host.onJob('phrasebench/overview', ({ folders, model }) => overview(folders, model));

  host.onJob('phrasebench/testSets', async ({ folders, model }) =>
    existsSync(join(model, MANIFEST_FILE))
      ? testSets(model, await modelStatus(model), (await survey(folders)).corpora)
      : [],
  );

  host.onJob('phrasebench/retrainRequest', async ({ model }) => retrainRequest(model, await modelStatus(model)));
}
