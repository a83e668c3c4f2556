import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../problem';
import { explainFileError } from './fileErrors';
import type { TextSource } from './textSource';

const BLOCK_BYTES = 1 << 18;

/** Text and tables shrink to between a third and a fiftieth under gzip; a bomb shrinks to a thousandth. */
export const MAX_EXPANSION = 200;
/** Up to this size a file may be as repetitive as it likes. */
export const FREE_EXPANSION_BYTES = 32 << 20;

let standardInput: Readable | undefined;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** Makes a reader that is waiting for standard input fail with `reason`. */
export function interruptStandardInput(reason: Error): void {
  standardInput?.destroy(reason);
}

/** The same bytes, with the first blocks joined until `isEnough`, since a pipe may deliver any number at a time. */
export async function* withHead(
  blocks: AsyncIterable<Buffer>,
  isEnough: (head: Buffer) => boolean,
): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const block of blocks) {
    if (head === undefined) {
      yield block;
      continue;
    }
    head = head.length === 0 ? block : Buffer.concat([head, block]);
    if (!isEnough(head)) continue;
    yield head;
    head = undefined;
  }
  if (head?.length) yield head;
}

/** The bytes of a file or of standard input, decompressed if they are gzip, whatever the name. */
export async function* readBytes(source: TextSource): AsyncGenerator<Buffer> {
  const stream =
    source.path === undefined ? takeStandardInput() : createReadStream(source.path, { highWaterMark: BLOCK_BYTES });
  try {
    const blocks = withHead(stream, (head) => head.length > 1 || head[0] !== 0x1f);
    const first = await blocks.next();
    if (first.done) return;
    const all = (async function* (): AsyncGenerator<Buffer> {
      yield first.value;
      yield* blocks;
    })();
    yield* isGzip(first.value) ? decompress(all, source.name) : all;
  } catch (error) {
    throw explainFileError(error, source.name);
  } finally {
    stream.destroy();
  }
}

function takeStandardInput(): Readable {
  if (!standardInput) return (standardInput = process.stdin);
  throw new InputError({
    code: 'text/standard-input-twice',
    message: 'Standard input can be read only once.',
    remedy: 'Name a file in its place.',
  });
}

async function* decompress(blocks: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const gunzip = createGunzip({ chunkSize: BLOCK_BYTES });
  let size = 0;
  // A failure destroys the last stream of the pipeline, and so surfaces in the iteration.
  for await (const block of pipeline(Readable.from(blocks), gunzip, () => undefined) as AsyncIterable<Buffer>) {
    size += block.length;
    if (size > FREE_EXPANSION_BYTES && size > MAX_EXPANSION * gunzip.bytesWritten) {
      throw new InputError({
        code: 'text/expands-too-much',
        file,
        message: `This gzip file expands to more than ${MAX_EXPANSION} times its size, which real text does not.`,
        remedy: 'If you trust it, unpack it with `gunzip` and give the result.',
      });
    }
    yield block;
  }
}
