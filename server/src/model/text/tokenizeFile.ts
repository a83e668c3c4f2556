import type { TokenizeOptions } from '../../engine/text/lineTokenizer';
import { readLines } from '../../formats/io/lines';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted } from '../../formats/problem';
import { tokenizeLinesTask } from '../corpus/tasks';
import type { Job } from '../job';
import { languageOfFile } from './guessLanguage';

export interface TokenizeRequest extends TokenizeOptions {
  source: TextSource;
}

/** Writes a line of tokens for each line of text, and returns the number of lines. */
export async function tokenizeFile({ source, ...given }: TokenizeRequest, sink: Sink, job: Job): Promise<number> {
  const options = { ...given, language: given.language ?? languageOfFile(source) };
  let count = 0;
  async function* batches(): AsyncGenerator<{ lines: string[]; options: TokenizeOptions }> {
    for await (const lines of readLines(source, job.notify)) {
      count += lines.length;
      job.progress('Tokenising', undefined, counted(count, 'line'));
      yield { lines, options };
    }
  }
  for await (const text of job.stream(tokenizeLinesTask, batches())) await sink.write(text);
  return count;
}
