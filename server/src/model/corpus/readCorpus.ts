import { Corpus, type CorpusData, type ParallelCorpusData } from '../../engine/text/corpus';
import type { Escaping } from '../../engine/text/escape';
import type { TextSource } from '../../formats/io/textSource';
import type { Job } from '../job';
import { requireSameLineCount } from './drift';
import { readTokenizedTask } from './tasks';

/** Reads tokenised text, one sentence to a line, and warns if it looks raw. */
export async function readCorpus(source: TextSource, job: Job, escaping: Escaping = 'minimal'): Promise<CorpusData> {
  // Standard input belongs to the main thread.
  const onThisThread = source.path === undefined && source.text === undefined;
  const input = { source, escaping };
  const data = onThisThread
    ? await readTokenizedTask.run(input, { notify: job.notify, progress: () => undefined })
    : await job.run(readTokenizedTask, input, 'Reading text');
  if (looksRaw(new Corpus(data))) {
    job.notify({
      code: 'corpus/looks-raw',
      severity: 'warning',
      file: source.name,
      message: 'This text does not look tokenised: punctuation is joined to words, or words are not separated.',
      remedy: 'Run `phrasebench tokenize` on it first; `train` takes raw text as it is.',
    });
  }
  return data;
}

/** Reads two tokenised files that must have the same number of lines. */
export async function readParallelCorpus(
  sourceText: TextSource,
  targetText: TextSource,
  job: Job,
): Promise<ParallelCorpusData> {
  const [source, target] = await Promise.all([readCorpus(sourceText, job), readCorpus(targetText, job)]);
  requireSameLineCount(
    { file: sourceText.name, lengths: sentenceLengths(source) },
    { file: targetText.name, lengths: sentenceLengths(target) },
  );
  return { source, target };
}

export function sentenceLengths({ starts }: CorpusData): Int32Array {
  return starts.subarray(1).map((end, sentence) => end - starts[sentence]);
}

/** Whether most of the first sentences that end in punctuation have it stuck to a word. */
function looksRaw(corpus: Corpus): boolean {
  let joined = 0;
  let separate = 0;
  for (let sentence = 0; sentence < Math.min(corpus.size, 500); sentence++) {
    if (corpus.length(sentence) === 0) continue;
    const last = corpus.vocabulary.word(corpus.words[corpus.starts[sentence + 1] - 1]);
    if (/\p{L}[.?!。？！]$/u.test(last)) joined++;
    else if (/^\p{P}+$/u.test(last)) separate++;
  }
  return joined > separate && joined > Math.min(corpus.size, 500) / 5;
}
