import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { explainFileError } from './fileErrors';
import type { TextSource } from './textSource';

const BLOCK_BYTES = 1 << 18;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** The bytes of a file or of standard input, decompressed if they are gzip, whatever the name. */
export async function* readBytes(source: TextSource): AsyncGenerator<Buffer> {
  const stream: Readable =
    source.path === undefined ? process.stdin : createReadStream(source.path, { highWaterMark: BLOCK_BYTES });
  try {
    const blocks = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
    const first = await blocks.next();
    if (first.done) return;
    const all = (async function* (): AsyncGenerator<Buffer> {
      yield first.value;
      yield* blocks;
    })();
    if (!isGzip(first.value)) return yield* all;
    // A failure destroys the last stream of the pipeline, and so surfaces in the iteration.
    yield* pipeline(Readable.from(all), createGunzip({ chunkSize: BLOCK_BYTES }), () => undefined);
  } catch (error) {
    throw explainFileError(error, source.name);
  } finally {
    stream.destroy();
  }
}
