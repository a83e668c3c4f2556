import { NgramModel } from '../../../server/src/engine/lm/ngramModel';
import { Corpus } from '../../../server/src/engine/text/corpus';
import { readArpa } from '../../../server/src/formats/arpa/readArpa';
import { MemorySink } from '../../../server/src/formats/io/sink';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { estimateLanguageModel } from '../../../server/src/model/lm/estimate';

/** Each n-gram's log probability and back-off, read without the product's parser. */
export function entriesOf(lines: string[]) {
  const entries = new Map<string, [number, number]>();
  for (const line of lines) {
    const [probability, words, backoff] = line.split('\t');
    if (words !== undefined) entries.set(words.trim(), [Number(probability), Number(backoff ?? 0)]);
  }
  return entries;
}

/** The definition of a back-off model. `history` must be shorter than the model's order. */
export function backoffScore(entries: Map<string, [number, number]>, history: string[], word: string) {
  const entry = entries.get([...history, word].join(' '));
  if (entry) return { score: entry[0], length: history.length + 1 };
  const { score, length } = backoffScore(entries, history.slice(1), word);
  return { score: score + (entries.get(history.join(' '))?.[1] ?? 0), length };
}

export async function modelOf(text: string) {
  const notices = [];
  const model = new NgramModel(await readArpa(inlineSource(text, 'lm.arpa'), (notice) => notices.push(notice)));
  return { model, notices };
}

export async function estimate(job, lines: string[], options, rest = {}) {
  const sink = new MemorySink();
  await estimateLanguageModel({ corpus: Corpus.of(lines).data, options, ...rest }, sink, job);
  return sink.toString();
}
