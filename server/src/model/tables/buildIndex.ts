import { isUtf8 } from 'node:buffer';
import { open } from 'node:fs/promises';
import { firstLines } from '../../formats/io/firstLines';
import { composed, readLines } from '../../formats/io/lines';
import { writeFileWhole, type Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import {
  detectDialect,
  DIALECT_SAMPLE_LINES,
  parsePhraseLine,
  PhraseEntry,
  type PhraseTableDialect,
  type Scale,
} from '../../formats/phraseTable';
import { InputError, LineTally, noticeOf, type Notice, type Notify } from '../../formats/problem';
import { detectReorderingDialect } from '../../formats/reorderingTable';
import { fileStamp, writeCache } from '../cacheFile';
import type { TaskContext } from '../workers/task';
import type { TableIndexData } from './indexLayout';
import { RunScanner } from './runScanner';

export interface IndexRequest {
  source: TextSource & { path: string };
  format: PhraseTableDialect['format'];
  scale?: Scale;
  /** The files of the index are this path with `.index`, `.records` and, for a copy, `.text` after it. */
  cachePath: string;
  cacheKey: string;
  /** Skips the checking of each line, for a table that Phrasebench has just written. */
  trusted?: boolean;
}

export interface StoredIndex extends TableIndexData {
  /** Of the plain copy, so that damage to it is noticed without reading it all. */
  copyStamp?: string;
}

const BLOCK_BYTES = 1 << 20;

/** The zeros of UTF-16, and the controls that `readLines` takes out. */
const UNCLEAN = [0x00, 0x0b, 0x0c, 0x0d, 0x1a];

/** Stops the attempt to index a file as it stands. */
class NeedsCopy extends Error {}

/** Checks and indexes a table, and writes the index to the cache. */
export async function buildIndex(request: IndexRequest, context: TaskContext): Promise<void> {
  const { source, cachePath } = request;
  const sample = await firstLines(source, DIALECT_SAMPLE_LINES);
  const dialect =
    request.format === 'reordering-table'
      ? detectReorderingDialect(sample, request.scale)
      : detectDialect(sample, { scale: request.scale });

  const index = async (blocks: AsyncIterable<Buffer>, notices: Notice[], copy?: Sink): Promise<TableIndexData> => {
    const scanner = new RunScanner(dialect.separator);
    const checker = request.trusted ? undefined : new LineChecker(dialect, source.name);
    await writeFileWhole(`${cachePath}.records`, async (records) => {
      const finishSegment = (): Promise<void> => records.write(new Uint8Array(scanner.finishSegment().buffer));
      for await (const block of blocks) {
        checker?.check(block.toString(), scanner.lineCount, copy !== undefined);
        if (scanner.segmentIsFull) await finishSegment();
        scanner.scan(block);
        await copy?.write(block);
      }
      await finishSegment();
    });
    const { lineCount, recordCount, maxSourceLength, textLength, segments } = scanner;
    notices.push(...(checker?.warnings() ?? []));
    if (recordCount === 0) {
      const [message, remedy] = ['This table has no entries.', 'Check that it was written or copied whole.'];
      notices.push({ code: 'model/empty-table', severity: 'warning', message, remedy });
    }
    return { dialect, lineCount, recordCount, maxSourceLength, textLength, isCopy: !!copy, segments, notices };
  };

  const data = await index(plainBlocks(source, context), []).catch((error: unknown) => {
    if (!(error instanceof NeedsCopy)) throw error;
    const notices: Notice[] = [];
    const blocks = cleanedBlocks(source, (notice) => notices.push(notice));
    return writeFileWhole(`${cachePath}.text`, (copy) => index(blocks, notices, copy));
  });
  const copyStamp = data.isCopy ? await fileStamp(`${cachePath}.text`) : undefined;
  await writeCache(`${cachePath}.index`, request.cacheKey, { ...data, copyStamp } satisfies StoredIndex);
}

/** Blocks of whole lines, as long as the file is UTF-8 with LF line ends. Each is valid until the next. */
async function* plainBlocks(source: IndexRequest['source'], context: TaskContext): AsyncGenerator<Buffer> {
  if (source.encoding !== undefined) throw new NeedsCopy();
  const file = await open(source.path);
  try {
    const { size } = await file.stat();
    const buffer = Buffer.alloc(BLOCK_BYTES);
    for (let offset = 0; offset < size;) {
      const { bytesRead } = await file.read(buffer, 0, BLOCK_BYTES, offset);
      const whole = offset + bytesRead >= size ? bytesRead : buffer.lastIndexOf(0x0a, bytesRead - 1) + 1;
      const block = buffer.subarray(0, whole);
      if (whole === 0 || !isUtf8(block) || UNCLEAN.some((mark) => block.includes(mark))) throw new NeedsCopy();
      yield block;
      offset += whole;
      context.progress(offset / size);
    }
  } finally {
    await file.close();
  }
}

async function* cleanedBlocks(source: TextSource, notify: Notify): AsyncGenerator<Buffer> {
  for await (const lines of readLines(source, notify)) yield Buffer.from(`${lines.join('\n')}\n`);
}

/** Refuses the first entry that cannot be used, and counts the lesser problems. */
class LineChecker {
  private readonly entry = new PhraseEntry();
  private readonly lesser = new Map<string, { first: Notice; lines: LineTally }>();

  constructor(
    private readonly dialect: PhraseTableDialect,
    private readonly file: string,
  ) {}

  check(text: string, linesBefore: number, isClean: boolean): void {
    if (!isClean && /[\u0300-\uffff\x85]/.test(text)) {
      if (/[\x85\u2028\u2029\ufeff]/.test(text) || text !== composed(text)) throw new NeedsCopy();
    }
    const { entry } = this;
    let lineNumber = linesBefore;
    for (const line of text.split('\n')) {
      lineNumber++;
      const usable = parsePhraseLine(line, this.dialect, entry);
      for (const problem of entry.problems) {
        const notice = noticeOf(problem, this.file, lineNumber);
        if (!usable && problem.severity === 'error') throw new InputError(notice);
        const kind = this.lesser.get(problem.code) ?? { first: notice, lines: new LineTally() };
        this.lesser.set(problem.code, kind);
        kind.lines.add(lineNumber);
      }
    }
  }

  warnings(): Notice[] {
    return [...this.lesser.values()].map(({ first, lines }) => ({
      ...first,
      severity: 'warning',
      message: lines.count > 1 ? `${first.message} (The same on ${lines}.)` : first.message,
    }));
  }
}
