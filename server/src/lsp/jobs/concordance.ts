import { join } from 'node:path';
import { fileSource } from '../../formats/io/textSource';
import { Concordance, filesOfModel } from '../../model/concordance/concordance';
import { stampOf, type CorpusFiles } from '../../model/concordance/corpusIndex';
import { modelCorpus, SIDES, type ModelCorpus } from '../../model/concordance/modelCorpus';
import { phrasesOfEntry } from '../../model/concordance/tableEntry';
import { MANIFEST_FILE } from '../../model/folder/manifest';
import type { Job } from '../../model/job';
import type { EngineHost } from '../host/engineHost';

export function registerConcordanceJobs(host: EngineHost): void {
  let latest: { key: string; concordance: Concordance } | undefined;

  /** Keeps the latest corpus loaded until one of its files changes. */
  async function open(files: CorpusFiles, model: ModelCorpus | undefined, job: Job): Promise<Concordance> {
    const watched = [
      files.source,
      files.target,
      files.alignment,
      model && fileSource(join(model.folder, MANIFEST_FILE)),
    ];
    const originals = Object.values(latest?.concordance.originals ?? {}).map((path) => fileSource(path));
    const keyOf = async (more: typeof watched): Promise<string> => {
      const stamps = [...watched, ...more].map(async (file) => file && [file.name, await stampOf(file).catch(String)]);
      return JSON.stringify([await Promise.all(stamps), files.swapLinks, files.oneBased]);
    };
    if (latest?.key === (await keyOf(originals))) return latest.concordance;
    latest = undefined;
    const concordance = await Concordance.open(files, model, job);
    const key = await keyOf(Object.values(concordance.originals ?? {}).map((path) => fileSource(path)));
    latest = { key, concordance };
    return concordance;
  }

  host.onJob('phrasebench/concordance', async ({ corpus, query }, job) => {
    const model = 'model' in corpus ? await modelCorpus(corpus.model) : undefined;
    const files = 'model' in corpus ? model && filesOfModel(model) : corpus;
    if (!files) return null;
    const concordance = await open(files, model, job);
    const [source, target] = SIDES.map((side) => concordance.originals?.[side] ?? files[side].path ?? files[side].name);
    return { ...(await concordance.search(query, job)), texts: { source, target } };
  });

  host.onJob('phrasebench/entryPhrases', async ({ line, sample }) => phrasesOfEntry(line, sample) ?? null);
}
