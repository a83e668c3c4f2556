import { access, constants } from 'node:fs/promises';
import { quoted } from '../../formats/fields';
import { errorCode } from '../../formats/io/fileErrors';
import { writeFileWhole } from '../../formats/io/sink';
import { InputError } from '../../formats/problem';
import { fileStamp } from '../cacheFile';
import type { Job } from '../job';
import { placeEdits, placeOfEntry, type TableEdit } from './edits';
import type { LineIndex } from './lineIndex';
import { breakOf, canSpell, encoderFor, type FileSource } from './spelling';
import { phrasesOf, withText, type TableText } from './tableText';

export interface SaveRequest {
  source: FileSource;
  index: LineIndex;
  /** The `fileStamp` that the table must have from the start of the save to its end. */
  stamp: string;
  edits: readonly TableEdit[];
  /** The table's own path, or another, whose name then decides whether it is gzipped. */
  output: string;
}

/** Puts `text`, if any, before a line, or with `replaces` in its place. */
interface Splice {
  line: number;
  text?: string;
  replaces: boolean;
}

const BLOCK_BYTES = 1 << 20;

/** Writes a table with its edits. Every other line keeps its bytes, and a failure leaves the file as it was. */
export async function saveTable({ source, index, stamp, edits, output }: SaveRequest, job: Job): Promise<void> {
  const { spelling } = index;
  const refusal = (kind: string, message: string, remedy: string): InputError =>
    new InputError({ code: `browser/${kind}`, file: source.name, message, remedy });
  const requireUnchanged = async (): Promise<void> => {
    if ((await fileStamp(source.path)) === stamp) return;
    const remedy = 'Choose "Keep My Edits" in the browser to apply them to the new file, or revert it.';
    throw refusal('changed-on-disk', 'This file was changed by another program since you began to edit it.', remedy);
  };
  await requireUnchanged();
  // Renaming would replace even a read-only file.
  await access(output, constants.W_OK).catch((error) => errorCode(error) === 'ENOENT' || Promise.reject(error));
  for (const { after = '' } of edits) {
    if (await canSpell(after, spelling)) continue;
    const message = `${quoted(after)} cannot be written in this file's encoding, ${spelling.encoding}.`;
    throw refusal('unwritable-text', message, 'Change the entry, or convert the file to UTF-8.');
  }

  // The sink itself compresses a file that is named .gz.
  const gzip = spelling.gzip && output === source.path && !output.endsWith('.gz');
  const encode = await encoderFor({ ...spelling, gzip });
  await writeFileWhole(output, (sink) =>
    withText(index, async (text) => {
      const { byLine, added, lost } = placeEdits(text, edits);
      if (lost.length > 0) {
        const message = `The entry ${quoted(lost[0].before ?? '')}, which you edited, is no longer in this file.`;
        throw refusal('lost-entry', message, 'Restore it at the top of the list, and make the edit again.');
      }
      let written = 0;
      for (const piece of spliced(text, splicesOf(text, byLine, added))) {
        job.progress('Writing', Math.min(1, (written += piece.length) / text.byteLength));
        await sink.write(encode(piece));
      }
      await requireUnchanged();
    }),
  );
}

function splicesOf(text: TableText, byLine: Map<number, TableEdit>, added: TableEdit[]): Splice[] {
  const { dialect, sorted } = text.index;
  const sourceOf = (line = ''): string => phrasesOf(line, dialect).source;
  const entries = added.flatMap(({ after }) => after ?? []);
  const replacements = [...byLine].map(([line, { before, after }]): Splice => {
    // Moses's tools need a sorted table to stay so.
    const moves = after !== undefined && sorted && sourceOf(after) !== sourceOf(before);
    if (moves) entries.push(after);
    return { line, text: moves ? undefined : after, replaces: true };
  });
  const insertions = entries
    .sort((a, b) => Buffer.from(a).compare(Buffer.from(b)))
    .map((entry): Splice => ({ line: placeOfEntry(text, entry), text: entry, replaces: false }));
  return [...insertions, ...replacements].sort((a, b) => a.line - b.line);
}

/** The new text, in pieces that are each valid until the next. */
function* spliced(text: TableText, splices: Splice[]): Generator<Buffer> {
  const { lineEnd } = text.index.spelling;
  let at = 0;
  let lineIsOpen = false;
  function* copyTo(end: number): Generator<Buffer> {
    while (at < end) {
      const bytes = text.bytes(at, (at = Math.min(end, at + BLOCK_BYTES)));
      lineIsOpen = bytes[bytes.length - 1] !== breakOf(text.index.spelling) && at === text.byteLength;
      yield bytes;
    }
  }
  for (const { line, text: entry, replaces } of splices) {
    yield* copyTo(text.offsetOf(line));
    if (replaces) at = text.offsetOf(line + 1);
    if (entry === undefined) continue;
    yield Buffer.from((lineIsOpen ? lineEnd : '') + entry + lineEnd);
    lineIsOpen = false;
  }
  yield* copyTo(text.byteLength);
}
