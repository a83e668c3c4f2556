import { readdir, stat } from 'node:fs/promises';
import { readLines } from '../../formats/io/lines';
import { fileSource, type TextSource } from '../../formats/io/textSource';
import { InputError } from '../../formats/problem';

export interface Loaded<T> {
  path: string;
  /** Changes when the file does. */
  stamp: string;
  value: T;
}

/** Finds the editor's copy of a file, which may hold unsaved text. */
export type OpenText = (path: string) => { stamp: string; text(): string } | undefined;

type Reader<T> = (source: TextSource) => Promise<T>;

/** The files that another is checked against: symbol tables, a corpus, the tables that a configuration names. */
export class Companions {
  /** Every file and folder that was looked at, found or not. A change to any of them calls for a new check. */
  readonly consulted = new Set<string>();
  private readonly cache = new Map<Reader<unknown>, Map<string, Loaded<Promise<unknown>>>>();

  constructor(private readonly openText: OpenText = () => undefined) {}

  /** The names of the files in a folder, sorted; none if it cannot be read. */
  async list(folder: string): Promise<string[]> {
    this.consulted.add(folder);
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return entries.flatMap((entry) => (entry.isDirectory() ? [] : [entry.name])).sort();
  }

  async exists(path: string): Promise<boolean> {
    this.consulted.add(path);
    return (await stat(path).catch(() => undefined)) !== undefined;
  }

  /** What `read` makes of a file, remembered until the file changes. Undefined if it is absent or is not text. */
  async load<T>(path: string, read: Reader<T>): Promise<Loaded<T> | undefined> {
    this.consulted.add(path);
    const open = this.openText(path);
    const stats = open ? undefined : await stat(path).catch(() => undefined);
    const stamp = open?.stamp ?? (stats?.isFile() ? `${stats.mtimeMs} ${stats.size}` : undefined);
    if (stamp === undefined) return undefined;

    const byPath = this.cache.get(read) ?? new Map<string, Loaded<Promise<unknown>>>();
    this.cache.set(read, byPath);
    let loaded = byPath.get(path);
    if (loaded?.stamp !== stamp) {
      loaded = { path, stamp, value: read(open ? { name: path, text: open.text() } : fileSource(path)) };
      byPath.set(path, loaded);
    }
    try {
      return { path, stamp, value: (await loaded.value) as T };
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }
}

/** The first lines of a companion. Its own troubles are reported when it is checked itself, so notices are dropped. */
export async function companionLines(source: TextSource, limit = Infinity): Promise<string[]> {
  const lines: string[] = [];
  for await (const batch of readLines(source, () => undefined)) {
    for (const line of batch) if (lines.push(line) >= limit) return lines;
  }
  return lines;
}
