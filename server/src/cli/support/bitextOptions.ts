import { InvalidArgumentError, Option, type Command } from 'commander';
import { BITEXT_FORMATS, type BitextOptions } from '../../formats/pairs/pair';
import type { Bitext, ParallelText } from '../../model/bitext/splitBitext';
import { sourceOf, type CommonOptions } from './options';

export const BITEXT_HELP = 'one file with both sides: `source ||| target` lines, TSV, CSV, TMX, XLIFF or PO';

function twoColumns(text: string): [string, string] {
  const [source, target, ...rest] = text.split(',').map((name) => name.trim());
  if (source && target && rest.length === 0) return [source, target];
  throw new InvalidArgumentError('Give two numbers or headings, as in 2,3 or en,de.');
}

export function addBitextOptions(command: Command): Command {
  return command
    .optionsGroup('Options for a file with both sides:')
    .addOption(
      new Option('--bitext-format <name>', 'its format (default: told from the content)').choices(BITEXT_FORMATS),
    )
    .option(
      '--columns <source,target>',
      'the columns of a table, by number from 1 or by heading (default: found)',
      twoColumns,
    )
    .option('--header', 'the first row of a table names its columns (default: found)')
    .option('--no-header', 'the first row of a table is a pair')
    .option('--swap', "translate from the file's target to its source");
}

export function addLanguageOptions(command: Command): Command {
  return command
    .option('--source-language <code>', 'the language to take as the source, in a file that names its languages')
    .option('--target-language <code>', 'the language to take as the target');
}

type BitextFlags = CommonOptions & Omit<BitextOptions, 'format'> & { bitextFormat?: BitextOptions['format'] };

export function bitextOf(file: string | undefined, command: Command): Bitext {
  const flags = command.opts<BitextFlags>();
  const { bitextFormat: format, columns, header, swap, sourceLanguage, targetLanguage } = flags;
  return { file: sourceOf(file, flags), format, columns, header, swap, sourceLanguage, targetLanguage };
}

/** The corpus that a command's arguments name: two parallel files, or one with both sides. */
export function parallelTextOf(first: string, second: string | undefined, command: Command): ParallelText {
  if (second === undefined) return { bitext: bitextOf(first, command) };
  const flags = command.opts<BitextFlags>();
  if ([flags.bitextFormat, flags.columns, flags.header, flags.swap].some((value) => value !== undefined)) {
    command.error('error: --bitext-format, --columns, --header and --swap are for one file with both sides');
  }
  return { source: sourceOf(first, flags), target: sourceOf(second, flags) };
}
