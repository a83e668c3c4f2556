import { Option, type Command } from 'commander';
import { counted } from '../formats/problem';
import { Translator } from '../model/translate/translator';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';
import { addSearchOptions, searchOf, type SearchFlags } from './support/searchOptions';

interface Flags extends CommonOptions, SearchFlags {
  model: string;
  inPlace?: boolean;
}

export function addFill(program: Command): void {
  const command = addCommand(
    program,
    'fill',
    'Fill the untranslated entries of a PO or XLIFF file, marked for review.',
    [
      'phrasebench fill de.po --model en-de --in-place',
      'phrasebench fill messages.xlf --model en-de -o messages.de.xlf',
    ],
  )
    .argument('[file]', 'a PO or XLIFF file (default: standard input)')
    .requiredOption('--model <path>', 'a model folder, a moses.ini, or a phrase table by itself')
    .addOption(new Option('--in-place', 'change the file itself').conflicts('output'));
  addSearchOptions(command).action((file: string | undefined, flags: Flags) => {
    const source = sourceOf(file, flags);
    if (flags.inPlace && source.path === undefined) command.error('error: --in-place needs a file');
    return runCommand({ ...flags, output: flags.inPlace ? source.path : flags.output }, async (job, output) => {
      const { fillFile } = await import('../model/localize/fillFile');
      const translator = await Translator.open(flags.model, job);
      const { filled } = await fillFile(translator, source, { search: searchOf(flags) }, output, job);
      const message =
        filled > 0 ? `Filled ${counted(filled, 'entry', 'entries')}, marked for review.` : 'No entry was filled.';
      job.notify({ code: 'fill/summary', severity: 'information', file: source.name, message });
    });
  });
}
