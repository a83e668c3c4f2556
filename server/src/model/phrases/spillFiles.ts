import { open } from 'node:fs/promises';
import type { Range } from '../../engine/phrases/suffixArray';
import type { PairTotals } from '../../engine/phrases/targetCounts';
import { explainFileError } from '../../formats/io/fileErrors';
import { InputError } from '../../formats/problem';

/** A file of the rows of some target phrases. Those for source section `i` are its bytes `starts[i] .. starts[i + 1]`. */
export interface SpilledRows extends PairTotals {
  path: string;
  starts: number[];
}

const bytesOf = (rows: Float64Array): Uint8Array => new Uint8Array(rows.buffer, rows.byteOffset, rows.byteLength);

/** Returns where each section starts, and where the last ends. */
export async function writeRows(path: string, sections: readonly Float64Array[]): Promise<number[]> {
  const starts = [0];
  const file = await open(path, 'w');
  try {
    for (const rows of sections) {
      if (rows.length > 0) await file.writeFile(bytesOf(rows));
      starts.push(starts[starts.length - 1] + rows.byteLength);
    }
  } catch (error) {
    throw explainFileError(error, path);
  } finally {
    await file.close();
  }
  return starts;
}

/** Fills `rows` with what all the files have for a range of sections. */
export async function readRows(files: readonly SpilledRows[], sections: Range, rows: Float64Array): Promise<void> {
  const bytes = bytesOf(rows);
  let filled = 0;
  for (const { path, starts } of files) {
    const [from, to] = [starts[sections.from], starts[sections.to]];
    if (from === to) continue;
    const file = await open(path);
    try {
      for (let at = from; at < to;) {
        const { bytesRead } = await file.read(bytes, filled, Math.min(to - at, 1 << 30), at);
        if (bytesRead === 0) throw truncated(path);
        at += bytesRead;
        filled += bytesRead;
      }
    } finally {
      await file.close();
    }
  }
}

function truncated(file: string): InputError {
  const message = 'This temporary file has been cut short since it was written.';
  return new InputError({ code: 'phrases/spill-lost', file, message, remedy: 'Run again, or raise --memory.' });
}
