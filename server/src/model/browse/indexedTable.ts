import { stat } from 'node:fs/promises';
import type { PhraseTableDialect } from '../../formats/phraseTable';
import { InputError } from '../../formats/problem';
import { fileStamp, readCache } from '../cacheFile';
import { cachePathOf } from '../folder/caches';
import { Cancelled, type Job } from '../job';
import { LINE_INDEX_VERSION, type LineIndex } from './lineIndex';
import { candidatesOf, selectLines, wantedPhrases, type TableQuery } from './selectLines';
import type { FileSource } from './spelling';
import { buildLineIndexTask, selectLinesTask } from './tasks';

/** So few lines are read sooner than a thread is started. */
const LINES_WITHOUT_THREAD = 2000;

/** Work that several jobs wait for. If the one that began it is cancelled, the next begins it again. */
class SharedWork<T> {
  private running: Promise<T> | undefined;

  constructor(private readonly work: (job: Job) => Promise<T>) {}

  async result(job: Job): Promise<T> {
    const running = (this.running ??= this.work(job));
    try {
      return await running;
    } catch (error) {
      if (this.running === running) this.running = undefined;
      if (!(error instanceof Cancelled)) throw error;
      job.throwIfCancelled();
      return this.result(job);
    }
  }
}

/** One version of a table, with its index and the answer to the latest query. */
export class IndexedTable {
  private readonly indexing = new SharedWork((job) => this.loadIndex(job));
  private latest: { key: string; lines: SharedWork<Int32Array | undefined> } | undefined;

  constructor(
    readonly source: FileSource,
    readonly stamp: string,
    readonly dialect: PhraseTableDialect,
  ) {}

  index(job: Job): Promise<LineIndex> {
    return this.indexing.result(job);
  }

  /** The lines that a query lists; undefined for all of them in the order of the file. */
  select(query: TableQuery, job: Job): Promise<Int32Array | undefined> {
    const key = JSON.stringify(query);
    if (this.latest?.key !== key) this.latest = { key, lines: new SharedWork((first) => this.search(query, first)) };
    return this.latest.lines.result(job);
  }

  private async search(query: TableQuery, job: Job): Promise<Int32Array | undefined> {
    const index = await this.index(job);
    const selection = { index, query, candidates: candidatesOf(index, query) };
    const scans = query.partial && wantedPhrases(query) !== undefined;
    if (!scans && !query.sort) return selection.candidates;
    return (selection.candidates?.length ?? index.lineCount) <= LINES_WITHOUT_THREAD
      ? selectLines(selection, { progress: () => undefined })
      : job.run(selectLinesTask, selection, scans ? 'Searching' : 'Sorting');
  }

  private async loadIndex(job: Job): Promise<LineIndex> {
    const { source, dialect, stamp } = this;
    const cachePath = `${await cachePathOf(source.path)}.lines`;
    const cacheKey = JSON.stringify([LINE_INDEX_VERSION, stamp, source.encoding, dialect]);
    const cached = async (): Promise<LineIndex | undefined> => {
      const index = await readCache<LineIndex>(cachePath, cacheKey);
      const text = index && (await stat(index.textPath).catch(() => undefined));
      return text && text.size === index.offsets.at(-1) ? index : undefined;
    };
    let index = await cached();
    if (!index) {
      await job.run(buildLineIndexTask, { source, dialect, cachePath, cacheKey }, 'Indexing');
      index = await cached();
    }
    if (index && stamp === (await fileStamp(source.path))) return index;
    throw new InputError({
      code: 'model/file-changing',
      file: source.name,
      message: 'This file changed while it was being read.',
      remedy: 'Wait until the program that writes it has finished.',
    });
  }
}
