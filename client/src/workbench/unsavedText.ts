/** An editor's text is its reading of a file. These are the ways in which that differs from what the file says. */
import type { Notice } from '../../../server/src/formats/problem';

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split('\n').length;

/** Why the unsaved `text` of a file whose bytes are `saved` must not be used, if there is a reason. */
export function misreadingOf(text: string, saved: Buffer): Omit<Notice, 'file'> | undefined {
  const isWide = saved.subarray(0, 1024).includes(0);
  if (isWide) return undefined;
  if (text.includes('\ufffd') && !saved.includes('\ufffd')) {
    return {
      code: 'editor/wrong-encoding',
      severity: 'error',
      line: lineAt(text, text.indexOf('\ufffd')),
      message: 'This file has unsaved changes, and the editor has opened it in the wrong encoding.',
      remedy: 'Do not save it, which would lose those characters. Revert it, or use Reopen with Encoding.',
    };
  }
  const bytes = saved.toString('latin1');
  const lines = lineAt(bytes, bytes.length);
  const stray = bytes.search(/\r(?!\n)/);
  // A file with only carriage returns has the same lines for the editor and for us.
  if (stray < 0 || !bytes.slice(0, -1).includes('\n') || lineAt(text, text.length) <= lines) return undefined;
  return {
    code: 'editor/split-line',
    severity: 'error',
    line: lineAt(bytes, stray),
    message: 'This file has unsaved changes, and the editor has split this line at a stray carriage return.',
    remedy: 'Join the two parts and save the file, or revert it.',
  };
}
