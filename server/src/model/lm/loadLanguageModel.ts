import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { LAYOUT_VERSION } from '../../engine/lm/layout';
import type { NgramModelData } from '../../engine/lm/ngramModel';
import { readArpa } from '../../formats/arpa/readArpa';
import type { TextSource } from '../../formats/io/textSource';
import type { Notice } from '../../formats/problem';
import { fileStamp, readCache, writeCache } from '../cacheFile';
import type { Job } from '../job';
import { readArpaTask } from './tasks';

/** The warnings are kept, so that a cached model gives the same ones as its text. */
interface CachedModel {
  model: NgramModelData;
  notices: Notice[];
}

const STAGE = 'Reading the language model';

/** Loads an ARPA file. With `cachePath`, a binary copy is kept there and used while the file stays the same. */
export async function loadLanguageModel(
  source: TextSource,
  cachePath: string | undefined,
  job: Job,
): Promise<NgramModelData> {
  if (source.text !== undefined) return job.run(readArpaTask, source, STAGE);
  // Standard input belongs to the main thread.
  if (source.path === undefined) return readArpa(source, job.notify);
  if (cachePath === undefined) return job.run(readArpaTask, source, STAGE);

  const key = `lm:${LAYOUT_VERSION}:${source.encoding ?? ''}:${await fileStamp(source.path)}`;
  const cached = await readCache<CachedModel>(cachePath, key);
  if (cached) {
    for (const notice of cached.notices) job.notify({ ...notice, file: source.name });
    return cached.model;
  }
  const notices: Notice[] = [];
  const onNotice = (notice: Notice): void => {
    notices.push(notice);
    job.notify(notice);
  };
  const model = await job.reporting({ onNotice }).run(readArpaTask, source, STAGE);
  // A model in a read-only folder still works, only without a cache.
  await mkdir(dirname(cachePath), { recursive: true })
    .then(() => writeCache(cachePath, key, { model, notices } satisfies CachedModel))
    .catch(() => undefined);
  return model;
}
