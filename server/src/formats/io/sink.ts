import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { explainFileError } from './fileErrors';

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

/** A hidden name beside `path` that no other run will pick. */
export function temporaryPath(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}-${randomBytes(4).toString('hex')}.tmp`);
}

/**
 * Lets `produce` write the file at `path`, gzipped if the name ends in `.gz`.
 * The text goes to a file beside it that is renamed at the end, so a failure leaves the old file whole.
 */
export async function writeFileWhole<T>(path: string, produce: (sink: Sink) => Promise<T>): Promise<T> {
  const explain = (error: unknown): never => {
    throw explainFileError(error, path);
  };
  const existing = await stat(path).catch(() => undefined);
  // Devices and pipes, such as /dev/stdout, must be written to and not replaced.
  const inPlace = existing !== undefined && !existing.isFile();
  const destination = existing?.isFile() ? await realpath(path) : path;
  const written = inPlace ? path : temporaryPath(destination);
  const file = await open(written, 'w', existing?.mode).catch(explain);
  try {
    const writer = new FileWriter(file, path.endsWith('.gz'));
    const result = await produce({ write: (chunk) => writer.write(chunk).catch(explain) });
    await writer.flush().catch(explain);
    await file.close().catch(explain);
    if (!inPlace) await rename(written, destination).catch(explain);
    return result;
  } catch (error) {
    await file.close().catch(() => undefined);
    if (!inPlace) await rm(written, { force: true });
    throw error;
  }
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
    const full = this.size + chunk.length >= 1 << 20;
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
