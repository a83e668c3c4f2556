import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { IntList, withRoom } from '../../engine/base/sharedArrays';
import { MAX_LINE_LENGTH } from '../../formats/io/lines';
import { writeFileWhole, type Sink } from '../../formats/io/sink';
import { parsePhraseLine, PhraseEntry, type PhraseTableDialect } from '../../formats/phraseTable';
import { InputError } from '../../formats/problem';
import { writeCache } from '../cacheFile';
import type { TaskContext } from '../workers/task';
import { GROUP_LINES, KEY_BLOCK_LINES, keyBlock, putKey, sortKey, type KeyBlock, type LineIndex } from './lineIndex';
import { breakOf, decodedPieces, spellingOf, splitLines, type FileSource, type Spelling } from './spelling';

export interface LineIndexRequest {
  source: FileSource;
  dialect: PhraseTableDialect;
  /** The index goes here, and a copy of the text, if one is needed, to the same name with `.text` after it. */
  cachePath: string;
  cacheKey: string;
}

/** Stops the attempt to index a file as it stands. */
class NotUtf8 extends Error {}

/** Unlike the decoder's index, this one takes broken lines, since the browser is where they are mended. */
export async function buildLineIndex(request: LineIndexRequest, context: TaskContext): Promise<void> {
  const { source, dialect, cachePath } = request;
  const spelling = await spellingOf(source);
  const { size } = await stat(source.path);

  const scan = async (pieces: AsyncIterable<Buffer>, textPath: string, copy?: Sink): Promise<LineIndex> => {
    const scanner = new LineScanner(dialect, spelling);
    let pending: Buffer = Buffer.alloc(0);
    for await (const piece of pieces) {
      await copy?.write(piece);
      const bytes = Buffer.concat([pending, piece]);
      const whole = bytes.lastIndexOf(breakOf(spelling)) + 1;
      scanner.scan(bytes.subarray(0, whole));
      pending = bytes.subarray(whole);
      if (pending.length > MAX_LINE_LENGTH) throw lineTooLong(source, scanner.lineCount + 1);
      if (!copy) context.progress(scanner.textLength / size);
    }
    scanner.scan(pending);
    return scanner.finish(textPath);
  };
  const scanCopy = (): Promise<LineIndex> =>
    writeFileWhole(`${cachePath}.text`, (copy) => scan(asUtf8(source, spelling), `${cachePath}.text`, copy));
  const scanInPlace = (): Promise<LineIndex> =>
    scan(createReadStream(source.path, { highWaterMark: 1 << 18 }), source.path).catch((error: unknown) =>
      error instanceof NotUtf8 ? scanCopy() : Promise.reject(error),
    );
  await writeCache(cachePath, request.cacheKey, await (spelling.gzip || spelling.encoding ? scanCopy : scanInPlace)());
}

async function* asUtf8(source: FileSource, spelling: Spelling): AsyncGenerator<Buffer> {
  let half = '';
  for await (const piece of decodedPieces(source, spelling)) {
    const text = half + piece;
    // A piece of UTF-16 can end between the two halves of a character.
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield Buffer.from(text.slice(0, text.length - half.length));
  }
}

function lineTooLong({ name }: FileSource, line: number): InputError {
  const [message, remedy] = ['This line is too long to be an entry.', 'Put one entry on each line.'];
  return new InputError({ code: 'text/line-too-long', file: name, line, message, remedy });
}

class LineScanner {
  lineCount = 0;
  textLength = 0;
  private offsets: Float64Array = new Float64Array(1024);
  private readonly sources: KeyBlock[] = [];
  private readonly targets: KeyBlock[] = [];
  private readonly faulty = new IntList();
  private readonly entry = new PhraseEntry();
  private sorted = true;
  private lastSource = '';
  private lastKey: Buffer = Buffer.alloc(0);

  constructor(
    private readonly dialect: PhraseTableDialect,
    private readonly spelling: Spelling,
  ) {}

  /** Takes whole lines. */
  scan(bytes: Buffer): void {
    if (!isUtf8(bytes)) throw new NotUtf8();
    const lineBreak = breakOf(this.spelling);
    let offset = 0;
    for (const line of splitLines(bytes, this.spelling)) {
      if (this.lineCount % GROUP_LINES === 0) this.mark(this.textLength + offset);
      this.add(line);
      offset = bytes.indexOf(lineBreak, offset) + 1;
    }
    this.textLength += bytes.length;
  }

  finish(textPath: string): LineIndex {
    const { dialect, spelling, lineCount, sorted } = this;
    this.mark(this.textLength);
    const [source, target] = [this.sources, this.targets].map((blocks) =>
      blocks.map(({ hashes, checks }, block) => {
        const length = lineCount - block * KEY_BLOCK_LINES;
        return { hashes: hashes.subarray(0, length), checks: checks.subarray(0, length) };
      }),
    );
    const [offsets, faulty] = [this.offsets.subarray(0, Math.ceil(lineCount / GROUP_LINES) + 1), this.faulty.view()];
    return { dialect, spelling, textPath, lineCount, offsets, keys: { source, target }, faulty, sorted };
  }

  private mark(offset: number): void {
    const group = Math.ceil(this.lineCount / GROUP_LINES);
    this.offsets = withRoom(this.offsets, group + 1);
    this.offsets[group] = offset;
  }

  private add(line: string): void {
    const { entry, sources, targets } = this;
    const at = this.lineCount % KEY_BLOCK_LINES;
    if (at === 0) for (const blocks of [sources, targets]) blocks.push(keyBlock(KEY_BLOCK_LINES));
    const usable = parsePhraseLine(line, this.dialect, entry);
    putKey(sources[sources.length - 1], at, line, entry.sourceStart, entry.sourceEnd);
    putKey(targets[targets.length - 1], at, line, entry.targetStart, entry.targetEnd);
    if (entry.problems.length > 0) this.faulty.push(this.lineCount);
    if (usable && this.sorted) this.followOrder(line.slice(entry.sourceStart, entry.sourceEnd));
    this.lineCount++;
  }

  private followOrder(source: string): void {
    if (source === this.lastSource) return;
    const key = sortKey(source, this.dialect);
    this.sorted = this.lastKey.compare(key) < 0;
    this.lastSource = source;
    this.lastKey = key;
  }
}
