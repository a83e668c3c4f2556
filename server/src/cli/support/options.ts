import { InvalidArgumentError, type Command } from 'commander';
import { fileSource, standardInput, type TextSource } from '../../formats/io/textSource';
import { parseNumber, parseWholeNumber } from '../../formats/numbers';

/** The options that `addCommand` gives every subcommand. */
export interface CommonOptions {
  output?: string;
  threads?: number;
  encoding?: string;
  quiet?: boolean;
}

/** Starts a subcommand. `examples` are whole command lines, shown at the end of its help. */
export function addCommand(parent: Command, name: string, summary: string, examples: string[]): Command {
  return parent
    .command(name)
    .description(summary)
    .optionsGroup('Common options:')
    .option('-o, --output <file>', 'write the result here, not to standard output; gzipped if it ends in .gz')
    .option('--encoding <name>', 'the encoding of input files that do not mark their own (default: detected)')
    .option(
      '--threads <n>',
      'worker threads; the result does not depend on it (default: all cores)',
      wholeNumber(1, 256),
    )
    .option('-q, --quiet', 'print no progress and no notes, only warnings and errors')
    .helpOption('-h, --help', 'show this help')
    .optionsGroup('Options:')
    .addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}

/** A schema's description in the style of a help line. */
export function helpOf(field: { description?: string }): string {
  return (field.description ?? '').replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
}

/** An option parser for whole numbers from `least` to `most`. */
export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = parseWholeNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number ${describeRange(least, most)}.`);
  };
}

/** An option parser for numbers from `least` to `most`. */
export function realNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    const value = parseNumber(text);
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number ${describeRange(least, most)}.`);
  };
}

function describeRange(least: number, most: number): string {
  return most === Infinity ? `of ${least} or more` : `from ${least} to ${most}`;
}

/** The source that a file argument names: standard input when it is omitted or `-`. */
export function sourceOf(file: string | undefined, options: CommonOptions): TextSource {
  return file === undefined || file === '-' ? standardInput(options.encoding) : fileSource(file, options.encoding);
}
