import type { WordListData } from '../../engine/text/wordList';
import { fileSource } from '../../formats/io/textSource';
import { readWordList } from '../../formats/wordList';
import { readCache, writeCache } from '../cacheFile';
import type { LoadContext } from './featureKinds';

const CACHE_KEY = 'word-list:1';

export async function loadWordList(path: string, hasClasses: boolean, context: LoadContext): Promise<WordListData> {
  const [cachePath, key] = [await context.cachePathOf(path), `${CACHE_KEY}:${hasClasses}`];
  const cached = await readCache<WordListData>(cachePath, key);
  if (cached) return cached;
  const list = await readWordList(fileSource(path), hasClasses, context.job.notify);
  await writeCache(cachePath, key, list).catch(() => undefined);
  return list;
}
