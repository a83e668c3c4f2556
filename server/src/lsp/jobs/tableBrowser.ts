import { basename } from 'node:path';
import { firstLines } from '../../formats/io/firstLines';
import { InputError } from '../../formats/problem';
import { BrowsedTable } from '../../language/browser/browsedTable';
import { DETECTION_LINES, detectFormat } from '../../language/core/detect';
import { FORMAT_TITLES } from '../../language/core/formatNames';
import { saveTable } from '../../model/browse/saveTable';
import { fileStamp } from '../../model/cacheFile';
import type { EngineHost } from '../host/engineHost';
import type { WithTable } from '../protocol';

export function registerTableBrowserJobs(host: EngineHost): void {
  const tables = new Map<string, { key: string; opening: Promise<BrowsedTable> }>();

  /** The table as it is on disk now. */
  const current = async ({ table, scale }: WithTable): Promise<BrowsedTable> => {
    const stamp = await fileStamp(table.path);
    const key = JSON.stringify([stamp, scale, table.encoding]);
    let open = tables.get(table.path);
    if (open?.key !== key) {
      tables.set(table.path, (open = { key, opening: BrowsedTable.open(table, stamp, scale) }));
      open.opening.catch(() => tables.delete(table.path));
    }
    return open.opening;
  };

  host.onJob('phrasebench/recognizeFile', async ({ source }) => {
    const head = await firstLines(source, DETECTION_LINES).catch((error: unknown) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
    const format = head && detectFormat(head, { name: basename(source.path ?? '') });
    return format ? { format, title: FORMAT_TITLES[format] } : null;
  });

  host.onJob('phrasebench/browser/describe', async (params) => (await current(params)).describe());

  host.onJob('phrasebench/browser/index', async (params, job) => {
    const { lineCount, faulty } = await (await current(params)).file.index(job);
    return { lineCount, faultyCount: faulty.length };
  });

  host.onJob('phrasebench/browser/rows', async (params, job) => {
    const table = await current(params);
    return (params.indexing ? table.firstRows(params) : undefined) ?? table.rows(params, job);
  });

  host.onJob('phrasebench/browser/compose', async (params, job) => (await current(params)).compose(params, job));

  host.onJob('phrasebench/browser/save', async (params, job) => {
    const { table: source, edits, output } = params;
    const { file } = await current(params);
    // A copy under another name overwrites nobody's changes, so it may be made of any version.
    const stamp = output === source.path ? params.stamp : file.stamp;
    await saveTable({ source, index: await file.index(job), stamp, edits, output }, job);
    return { stamp: await fileStamp(output) };
  });

  host.onJob('phrasebench/browser/close', async ({ table }) => void tables.delete(table.path));
}
