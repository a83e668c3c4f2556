import { stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readBytes } from '../../formats/io/bytes';
import { explainFileError } from '../../formats/io/fileErrors';
import { writeFileWhole } from '../../formats/io/sink';
import { withTemporaryFolder } from '../../formats/io/temporary';
import type { TextSource } from '../../formats/io/textSource';

export async function isFile({ path, name }: TextSource): Promise<boolean> {
  if (path === undefined) return false;
  return (await stat(path).catch((error: unknown) => Promise.reject(explainFileError(error, name)))).isFile();
}

/** The source itself if it can be read twice; for a pipe, a copy in `folder`. */
export async function rereadable(source: TextSource, folder: string, name: string): Promise<TextSource> {
  if (source.text !== undefined || (await isFile(source))) return source;
  const path = join(folder, name);
  await writeFileWhole(path, async (sink) => {
    for await (const block of readBytes(source)) await sink.write(block);
  });
  return { ...source, path };
}

/** As `rereadable`, with a temporary folder that lasts as long as `work`. */
export async function withRereadable<T>(source: TextSource, work: (source: TextSource) => Promise<T>): Promise<T> {
  if (source.text !== undefined || (await isFile(source))) return work(source);
  return withTemporaryFolder(tmpdir(), async (folder) => work(await rereadable(source, folder, 'input')));
}
