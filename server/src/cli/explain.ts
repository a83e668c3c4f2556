import { Option, type Command } from 'commander';
import { readLines } from '../formats/io/lines';
import { SCALES, type Scale } from '../formats/phraseTable';
import { explain, sentencesOf } from '../model/explain/explain';
import { formatExplanation } from '../model/explain/formatExplanation';
import { Translator } from '../model/translate/translator';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';
import { addSearchOptions, searchOf, type SearchFlags } from './support/searchOptions';

interface Flags extends CommonOptions, SearchFlags {
  model: string;
  whyNot?: string;
  nBest: number;
  json?: boolean;
  lm?: string;
  scale?: Scale;
}

export function addExplain(program: Command): void {
  const command = addCommand(program, 'explain', 'Show why each sentence is translated as it is.', [
    'echo "Das Haus ist klein." | phrasebench explain --model de-en',
    'echo "Das Haus ist klein." | phrasebench explain --model de-en --why-not "The building is small."',
    'phrasebench explain hard.de --model de-en --json > hard.jsonl',
  ])
    .argument('[file]', 'the text to translate (default: standard input)')
    .requiredOption('--model <path>', 'a model folder, a moses.ini, or a phrase table by itself')
    .option('--why-not <text>', 'say why this is not the translation; each line is then taken as one sentence')
    .option('--n-best <n>', 'list this many translations', wholeNumber(1, 10_000), 5)
    .option('--json', 'write a line of JSON for each sentence, with the translation options and the stacks')
    .option('--lm <arpa>', 'a language model for a phrase table by itself')
    .addOption(new Option('--scale <scale>', 'how that table writes its scores (default: inferred)').choices(SCALES));
  addSearchOptions(command).action((file: string | undefined, flags: Flags) =>
    runCommand(flags, async (job, output) => {
      const { whyNot, nBest, json } = flags;
      const { session } = await Translator.open(flags.model, job, { languageModel: flags.lm, scale: flags.scale });
      let [line, written] = [0, 0];
      for await (const lines of readLines(sourceOf(file, flags), job.notify)) {
        for (const text of lines) {
          line++;
          for (const sentence of whyNot !== undefined && text.trim() !== '' ? [text] : sentencesOf(session, text)) {
            job.throwIfCancelled();
            const explanation = explain(session, { sentence, whyNot, nBest, search: searchOf(flags) });
            if (json) await output.write(`${JSON.stringify({ line, ...explanation })}\n`);
            else await output.write((written++ > 0 ? '\n\n' : '') + formatExplanation(explanation));
          }
        }
      }
    }),
  );
}
