import { readLines } from './lines';
import type { TextSource } from './textSource';

/** Up to `count` lines from the top of a file, to tell what it is. Notices are left to the full reading. */
export async function firstLines(source: TextSource, count: number): Promise<string[]> {
  const sample: string[] = [];
  for await (const lines of readLines(source, () => undefined)) {
    sample.push(...lines.slice(0, count - sample.length));
    if (sample.length === count) break;
  }
  return sample;
}
