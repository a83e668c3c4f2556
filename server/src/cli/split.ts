import type { Command } from 'commander';
import { resolve } from 'node:path';
import { counted } from '../formats/problem';
import { splitBitext } from '../model/bitext/splitBitext';
import { addBitextOptions, addLanguageOptions, BITEXT_HELP, bitextOf } from './support/bitextOptions';
import { addCommand, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

export function addSplit(program: Command): void {
  const command = addCommand(
    program,
    'split',
    'Write the two sides of a TSV, CSV, TMX, XLIFF or PO file to two plain files.',
    [
      'phrasebench split memory.tmx corpus.en corpus.de --source-language en --target-language de',
      'phrasebench split sentences.csv corpus.en corpus.fr --columns 2,3',
    ],
  )
    .argument('<bitext>', BITEXT_HELP)
    .argument('<source>', 'the file to write the source to')
    .argument('<target>', 'the file to write the target to');
  addBitextOptions(addLanguageOptions(command)).action(
    (file: string, source: string, target: string, flags: CommonOptions) => {
      if (new Set([file, source, target].map((path) => resolve(path))).size < 3)
        command.error('error: give three different files');
      return runCommand(flags, async (job, output) => {
        const { pairs, sourceLanguage, targetLanguage } = await splitBitext(
          bitextOf(file, command),
          [source, target],
          job,
        );
        const named = (path: string, language?: string): string => (language ? `${path} (${language})` : path);
        await output.write(
          `Wrote ${counted(pairs, 'pair')} to ${named(source, sourceLanguage)} and ${named(target, targetLanguage)}.\n`,
        );
      });
    },
  );
}
