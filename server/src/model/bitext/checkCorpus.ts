import type { SideProfile } from '../../engine/bitext/sideProfile';
import type { TextSource } from '../../formats/io/textSource';
import { alignOptions } from '../align/options';
import type { Job } from '../job';
import type { CorpusFindings, FindingsInput } from './corpusFindings';
import { withRereadable } from './rereadable';
import type { ParallelText } from './splitBitext';
import { corpusFindingsTask, profileBitextTask, profileSideTask } from './tasks';

export const DEFAULT_MAX_PROBLEMS = 100;

export type CheckCorpusRequest = ParallelText & {
  /** The most that are listed of each kind. */
  maxProblems?: number;
  /** In words. It defaults to the limit of training. */
  maxSentenceLength?: number;
};

/** Finds drifted, empty, duplicate, overlong and badly matched pairs. */
export async function checkCorpus(request: CheckCorpusRequest, job: Job): Promise<CorpusFindings> {
  const { maxProblems = DEFAULT_MAX_PROBLEMS } = request;
  const { maxSentenceLength } = alignOptions.parse({ maxSentenceLength: request.maxSentenceLength });
  const profiles = await profile(request, maxSentenceLength, job);
  return job.run(corpusFindingsTask, { ...profiles, maxProblems, maxSentenceLength }, 'Comparing the sides');
}

async function profile(text: ParallelText, maxTokens: number, job: Job): Promise<Omit<FindingsInput, `max${string}`>> {
  if ('bitext' in text) {
    const { bitext } = text;
    const files = { source: bitext.file.name, target: bitext.file.name };
    const sides = await withRereadable(bitext.file, (file) =>
      job.run(profileBitextTask, { ...bitext, file, maxTokens }, 'Reading pairs'),
    );
    return { ...sides, files };
  }
  const side = (given: TextSource): Promise<SideProfile> =>
    withRereadable(given, (source) => job.run(profileSideTask, { source, maxTokens }, 'Reading text'));
  const [source, target] = await Promise.all([side(text.source), side(text.target)]);
  return { source, target, files: { source: text.source.name, target: text.target.name } };
}
