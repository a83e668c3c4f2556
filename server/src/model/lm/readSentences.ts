import { SENTENCE_BEGIN, SENTENCE_END } from '../../engine/lm/specialWords';
import { Corpus, type CorpusData } from '../../engine/text/corpus';
import { unescapeText } from '../../engine/text/escape';
import type { TextSource } from '../../formats/io/textSource';
import { readCorpus } from '../corpus/readCorpus';
import type { Job } from '../job';

/** Reads tokenised text, and warns if it was prepared for a toolkit such as IRSTLM that wants `<s>` and `</s>` in it. */
export async function readSentences(source: TextSource, job: Job): Promise<CorpusData> {
  const corpus = new Corpus(await readCorpus(source, job));
  const first = corpus.size > 0 ? unescapeText(corpus.text(0)) : '';
  if (first.startsWith(`${SENTENCE_BEGIN} `) && first.endsWith(` ${SENTENCE_END}`)) {
    job.notify({
      code: 'lm/sentence-markers',
      severity: 'warning',
      file: source.name,
      line: 1,
      message: 'This text marks its sentences with <s> and </s>, which are read as ordinary words.',
      remedy: 'Remove them: they are added to every line.',
    });
  }
  return corpus.data;
}
