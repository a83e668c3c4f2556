import { readLines } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';

const BLOCK_LINES = 128;

/** Any line of a text file by its number. The text is held outside the heap, as blocks of UTF-8. */
export class FileLines {
  private constructor(
    private readonly blocks: Buffer[],
    readonly size: number,
  ) {}

  static async read(source: TextSource): Promise<FileLines> {
    const blocks: Buffer[] = [];
    let pending: string[] = [];
    let size = 0;
    for await (const lines of readLines(source, () => undefined)) {
      size += lines.length;
      for (const line of lines) {
        if (pending.push(line) < BLOCK_LINES) continue;
        blocks.push(Buffer.from(pending.join('\n')));
        pending = [];
      }
    }
    if (pending.length > 0) blocks.push(Buffer.from(pending.join('\n')));
    return new FileLines(blocks, size);
  }

  /** `line` counts from 0. */
  at(line: number): string | undefined {
    return this.blocks[Math.floor(line / BLOCK_LINES)]?.toString().split('\n')[line % BLOCK_LINES];
  }

  *[Symbol.iterator](): Generator<string> {
    for (const block of this.blocks) yield* block.toString().split('\n');
  }
}
