import { IntList } from '../../engine/base/sharedArrays';
import { SideProfiler, type SideProfile } from '../../engine/bitext/sideProfile';
import { forEachLine } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { readPairs } from '../../formats/pairs/readPairs';
import { defineTask } from '../workers/task';
import { findCorpusProblems, type FindingsInput } from './corpusFindings';
import type { Bitext } from './splitBitext';

export const profileSideTask = defineTask(
  'bitext.profileSide',
  async ({ source, maxTokens }: { source: TextSource; maxTokens: number }, { notify }): Promise<SideProfile> => {
    const profiler = new SideProfiler(maxTokens);
    await forEachLine(source, notify, (line) => profiler.add(line));
    return profiler.finish();
  },
);

export const profileBitextTask = defineTask(
  'bitext.profileBitext',
  async ({ file, maxTokens, ...options }: Bitext & { maxTokens: number }, { notify }) => {
    const [source, target, lines] = [new SideProfiler(maxTokens), new SideProfiler(maxTokens), new IntList()];
    for await (const { pairs } of readPairs(file, options, notify)) {
      for (const pair of pairs) {
        source.add(pair.source);
        target.add(pair.target);
        lines.push(pair.line);
      }
    }
    return { source: source.finish(), target: target.finish(), lines: lines.toShared() };
  },
);

export const corpusFindingsTask = defineTask('bitext.corpusFindings', (input: FindingsInput) =>
  findCorpusProblems(input),
);
