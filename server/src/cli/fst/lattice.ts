import type { Command } from 'commander';
import { readAllLines } from '../../formats/io/lines';
import { counted, InputError } from '../../formats/problem';
import { formatCost } from '../../model/fst/formatPaths';
import { writeLattice } from '../../model/fst/lattice';
import { Translator } from '../../model/translate/translator';
import { addCommand, sourceOf, wholeNumber } from '../support/options';
import { runCommand } from '../support/runCommand';
import { addSearchOptions, searchOf, type SearchFlags } from '../support/searchOptions';
import { addWriteOptions, outputOf, type SymbolFlags } from './options';

interface Flags extends SymbolFlags, SearchFlags {
  model: string;
  lm?: string;
  line?: number;
}

export function addLattice(fst: Command): void {
  const command = addCommand(fst, 'lattice', "Write the stack decoder's lattice for a sentence as an FST.", [
    'echo "das haus" | phrasebench fst lattice --model de-en -o lattice.fst.txt',
    'phrasebench fst lattice test.de --line 7 --model moses.ini --stack-size 5 | phrasebench fst draw',
  ])
    .argument('[file]', 'the text to translate (default: standard input)')
    .requiredOption('--model <path>', 'a model folder, a moses.ini, or a phrase table by itself')
    .option('--lm <arpa>', 'a language model for a phrase table by itself')
    .option(
      '--line <n>',
      'translate this line only (default: each line, with "--" between the machines)',
      wholeNumber(1),
    );
  addSearchOptions(addWriteOptions(command)).action((file: string | undefined, flags: Flags) =>
    runCommand(flags, async (job, output) => {
      const source = sourceOf(file, flags);
      const lines = await readAllLines(source, job.notify);
      const needsOne = flags.line !== undefined || flags.isymbols !== undefined || flags.osymbols !== undefined;
      if (needsOne && (flags.line ? flags.line > lines.length : lines.length !== 1)) {
        throw new InputError({
          code: 'fst/which-line',
          file: source.name,
          message: `This text has ${counted(lines.length, 'line')}${flags.line ? '' : ', and symbol tables are written for one'}.`,
          remedy: 'Choose one of them with --line.',
        });
      }
      const translator = await Translator.open(flags.model, job, { languageModel: flags.lm });
      const numbers = flags.line ? [flags.line] : lines.map((_, i) => i + 1);
      const settings = { search: searchOf(flags) };
      for (const line of numbers) {
        if (line !== numbers[0]) await output.write('--\n');
        const { text, score } = await writeLattice(translator, lines[line - 1], settings, outputOf(output, flags), job);
        const message = `The best translation costs ${formatCost(-score)}: ${text}`;
        job.notify({ code: 'fst/lattice', severity: 'information', file: source.name, line, message });
      }
    }),
  );
}
