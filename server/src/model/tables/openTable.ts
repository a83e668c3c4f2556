import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { shared } from '../../engine/base/sharedArrays';
import { explainFileError } from '../../formats/io/fileErrors';
import { InputError } from '../../formats/problem';
import { fileStamp, readCache } from '../cacheFile';
import { cachePathOf } from '../folder/caches';
import type { Job } from '../job';
import type { IndexRequest, StoredIndex } from './buildIndex';
import type { ByteStoreData } from './byteStore';
import { INDEX_VERSION, RECORD_BYTES } from './indexLayout';
import { recordsAreIntact, type OpenTableData } from './tableReader';
import { buildIndexTask } from './tasks';

/** Records up to this size are held in memory, since most lookups find nothing and need no more than them. */
const RECORDS_IN_MEMORY = 24 << 20;

const CANNOT_WRITE = /^file\/(?:eacces|eperm|erofs|enospc|edquot)$/;

export type TableRequest = Omit<IndexRequest, 'cacheKey'>;

/** Opens a table for lookups by source phrase, indexing it first unless its cache is fresh. Call `closeTable` after. */
export async function openTable(request: TableRequest, job: Job): Promise<OpenTableData> {
  const { source } = request;
  if (statSync(source.path, { throwIfNoEntry: false })?.isFIFO()) {
    throw new InputError({
      code: 'model/table-is-pipe',
      file: source.name,
      message: 'A table is looked up in place, so it cannot be a pipe.',
      remedy: 'Give the file itself, which may be gzipped.',
    });
  }
  try {
    return await openWithCache(request, job);
  } catch (error) {
    // A model's own cache may be read-only or full, and the user's may still serve.
    if (!(error instanceof InputError) || !CANNOT_WRITE.test(error.notice.code)) throw error;
    const cachePath = await cachePathOf(source.path);
    if (cachePath === request.cachePath) throw error;
    return openWithCache({ ...request, cachePath }, job);
  }
}

async function openWithCache(request: TableRequest, job: Job): Promise<OpenTableData> {
  const { source, format, scale } = request;
  for (let attempt = 0; attempt < 3; attempt++) {
    const stamp = await fileStamp(source.path);
    const cacheKey = [INDEX_VERSION, format, scale, source.encoding, stamp].join(':');
    let table = await openIndexed(request, cacheKey);
    if (!table) {
      await job.run(buildIndexTask, { ...request, cacheKey }, `Indexing the ${format.replace('-', ' ')}`);
      table = await openIndexed(request, cacheKey);
    }
    if (table && stamp === (await fileStamp(source.path))) {
      for (const notice of table.index.notices) job.notify({ ...notice, file: source.name });
      return table;
    }
    if (table) closeTable(table);
  }
  throw new InputError({
    code: 'model/file-changing',
    file: source.name,
    message: 'This file keeps changing while it is being read.',
    remedy: 'Wait until the program that writes it has finished.',
  });
}

export function closeTable({ text, records }: Pick<OpenTableData, 'text' | 'records'>): void {
  for (const store of [text, records]) if ('descriptor' in store) closeSync(store.descriptor);
}

async function openIndexed({ source, cachePath }: TableRequest, cacheKey: string): Promise<OpenTableData | undefined> {
  const index = await readCache<StoredIndex>(`${cachePath}.index`, cacheKey);
  if (!index) return undefined;
  if (index.isCopy && index.copyStamp !== (await fileStamp(`${cachePath}.text`).catch(() => ''))) return undefined;
  const opened: number[] = [];
  const openSized = (path: string, size: number): number | undefined => {
    try {
      opened.push(openSync(path, 'r'));
    } catch (error) {
      if (path === source.path) throw explainFileError(error, source.name);
      return undefined;
    }
    return fstatSync(opened[opened.length - 1]).size === size ? opened[opened.length - 1] : undefined;
  };
  const recordBytes = index.recordCount * RECORD_BYTES;
  const text = openSized(index.isCopy ? `${cachePath}.text` : source.path, index.textLength);
  const descriptor = openSized(`${cachePath}.records`, recordBytes);
  let records: ByteStoreData | undefined = descriptor === undefined ? undefined : { descriptor };
  if (descriptor !== undefined && recordBytes <= RECORDS_IN_MEMORY) {
    const bytes = shared(Uint8Array, recordBytes);
    readSync(descriptor, bytes, 0, recordBytes, 0);
    closeSync(opened.splice(-1)[0]);
    records = recordsAreIntact(index, new Int32Array(bytes.buffer)) ? { bytes } : undefined;
  }
  if (text !== undefined && records)
    return { name: source.name, cachePath, index, text: { descriptor: text }, records };
  for (const open of opened) closeSync(open);
  return undefined;
}
