/** The stages of training, each run alone on files. */
import { readLines } from '../../formats/io/lines';
import { inlineSource, type TextSource } from '../../formats/io/textSource';
import { alignFiles } from '../../model/align/alignFiles';
import { symmetrizeFiles } from '../../model/align/symmetrizeAlignments';
import { readCorpus } from '../../model/corpus/readCorpus';
import type { Job } from '../../model/job';
import { estimateFile } from '../../model/lm/estimate';
import { loadLanguageModel } from '../../model/lm/loadLanguageModel';
import { lmOptions } from '../../model/lm/options';
import { perplexityOfFile } from '../../model/lm/perplexity';
import { extractFiles } from '../../model/phrases/extractFiles';
import { tokenizeFile } from '../../model/text/tokenizeFile';
import type { EngineHost } from '../host/engineHost';
import { symmetrizeOptions, tokenizeOptions } from '../stageSettings';
import { toFile } from './toFile';

export function registerStageJobs(host: EngineHost): void {
  host.onJob('phrasebench/looksRaw', ({ source }, job) => looksRaw(source, job));
  host.onJob(
    'phrasebench/tokenize',
    toFile(async ({ source, options = {} }, sink, job) => ({
      lines: await tokenizeFile({ source, ...tokenizeOptions.parse(options) }, sink, job),
    })),
  );
  host.onJob('phrasebench/align', toFile(alignFiles));
  host.onJob(
    'phrasebench/symmetrize',
    toFile((request, sink, job) =>
      symmetrizeFiles({ ...request, ...symmetrizeOptions.parse(request.options ?? {}) }, sink, job),
    ),
  );
  host.onJob('phrasebench/extract', toFile(extractFiles));
  host.onJob(
    'phrasebench/buildLanguageModel',
    toFile(({ sources, options = {} }, sink, job) =>
      estimateFile(sources, { options: lmOptions.parse(options) }, sink, job),
    ),
  );
  host.onJob('phrasebench/perplexity', async ({ source, languageModel }, job) => {
    const model = await loadLanguageModel(languageModel, undefined, job);
    return (await perplexityOfFile(source, model, job)).summary;
  });
}

/** Whether the stages would warn that this text is not tokenised. It asks their own reader, about the first block. */
async function looksRaw(source: TextSource, job: Job): Promise<boolean> {
  const codes: string[] = [];
  for await (const lines of readLines(source, () => undefined)) {
    const listening = job.reporting({ onNotice: ({ code }) => codes.push(code) });
    await readCorpus(inlineSource(lines.slice(0, 1000).join('\n')), listening);
    break;
  }
  return codes.includes('corpus/looks-raw');
}
