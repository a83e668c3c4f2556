import { access, constants, open, realpath, rename, stat, type FileHandle } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { errorCode, explainFileError } from './fileErrors';
import { withTemporaryPath } from './temporary';

/** Where text goes. Await each write before the next; that is what keeps memory flat. */
export interface Sink {
  write(chunk: string | Uint8Array): Promise<void>;
}

/** Collects the text, for results that are small by nature. */
export class MemorySink implements Sink {
  private readonly chunks: Buffer[] = [];

  write(chunk: string | Uint8Array): Promise<void> {
    this.chunks.push(Buffer.from(chunk));
    return Promise.resolve();
  }

  toString(): string {
    return Buffer.concat(this.chunks).toString();
  }
}

export function streamSink(stream: NodeJS.WritableStream): Sink {
  return {
    write: (chunk) => new Promise((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done()))),
  };
}

/** Renames, with patience for Windows, where a virus scanner or an indexer holds each new file for a moment. */
export async function moveFile(from: string, to: string): Promise<void> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await rename(from, to);
    } catch (error) {
      const isHeld = process.platform === 'win32' && ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (!isHeld || wait > 2000) throw error;
      await setTimeout(wait);
    }
  }
}

/**
 * Lets `produce` write the file at `path`, gzipped if the name ends in `.gz`.
 * The text goes to a file beside it that is renamed at the end, so a failure leaves the old file whole.
 */
export async function writeFileWhole<T>(path: string, produce: (sink: Sink) => Promise<T>): Promise<T> {
  const explain = (error: unknown): never => {
    throw explainFileError(error, path);
  };
  const write = async (written: string, flags: string, mode?: number): Promise<T> => {
    const file = await open(written, flags, mode).catch(explain);
    try {
      if (mode !== undefined) await file.chmod(mode).catch(() => undefined);
      const writer = new FileWriter(file, path.endsWith('.gz'));
      const result = await produce({ write: (chunk) => writer.write(chunk).catch(explain) });
      await writer.flush().catch(explain);
      await file.close().catch(explain);
      return result;
    } finally {
      await file.close().catch(() => undefined);
    }
  };
  const existing = await stat(path).catch(() => undefined);
  // Devices and pipes must be written to and not replaced, and so must a log that /dev/stdout leads to.
  if (existing && (!existing.isFile() || /^\/dev\/(?:std|fd\/)/.test(path))) return write(path, 'a');
  // Renaming would replace even a read-only file.
  if (existing) await access(path, constants.W_OK).catch(explain);
  const destination = existing ? await realpath(path) : path;
  return withTemporaryPath(destination, async (temporary) => {
    const result = await write(temporary, 'wx', existing && existing.mode & 0o777);
    await moveFile(temporary, destination).catch(explain);
    return result;
  });
}

export function writeTextFile(path: string, text: string): Promise<void> {
  return writeFileWhole(path, (sink) => sink.write(text));
}

/** Gathers small writes into blocks. Each gzipped block is a gzip member of its own, which every reader accepts. */
class FileWriter {
  private chunks: Uint8Array[] = [];
  private size = 0;

  constructor(
    private readonly file: FileHandle,
    private readonly compress: boolean,
  ) {}

  async write(chunk: string | Uint8Array): Promise<void> {
    // A large block packs better; a small one lets most of a table's batches through without a copy.
    const full = this.size + chunk.length >= (this.compress ? 1 << 20 : 1 << 17);
    // A chunk that waits is copied, because the caller may reuse its buffer.
    this.chunks.push(full && typeof chunk !== 'string' ? chunk : Buffer.from(chunk));
    this.size += chunk.length;
    if (full) await this.flush();
  }

  async flush(): Promise<void> {
    const block = this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
    this.chunks = [];
    this.size = 0;
    await this.file.writeFile(this.compress ? await promisify(gzip)(block) : block);
  }
}
