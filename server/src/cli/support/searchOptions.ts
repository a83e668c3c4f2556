import { InvalidArgumentError, Option, type Command } from 'commander';
import { searchOptions, type SearchOptions } from '../../formats/decoderConfig';
import { helpOf, realNumber, wholeNumber } from './options';

export type SearchFlags = Partial<SearchOptions> & { monotone?: boolean };

/** Adds a flag for each search option. None has a default here, since a model brings its own. */
export function addSearchOptions(command: Command): Command {
  const { shape } = searchOptions;
  const option = (name: keyof SearchOptions, flags: string): Option => new Option(flags, helpOf(shape[name]));
  return command
    .optionsGroup("Search options (default: the model's):")
    .addOption(option('stackSize', '--stack-size <n>').argParser(wholeNumber(1)))
    .addOption(option('popLimit', '--pop-limit <n>').argParser(wholeNumber(1)))
    .addOption(option('beam', '--beam <width>').argParser(realNumber(0, 1e9)))
    .addOption(option('optionsPerSpan', '--options-per-span <n>').argParser(wholeNumber(0)))
    .addOption(option('distortionLimit', '--distortion-limit <n>').argParser(distortionLimit))
    .addOption(new Option('--monotone', 'keep the order of the source').conflicts('distortionLimit'))
    .addOption(option('unknownWords', '--unknown-words <policy>').choices(shape.unknownWords.unwrap().options))
    .addOption(option('mbr', '--mbr <n>').argParser(wholeNumber(0)))
    .optionsGroup('Options:');
}

function distortionLimit(text: string): number {
  if (/^(-1|\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, or -1 for no limit.');
}

/** The search options that the flags set. */
export function searchOf(flags: SearchFlags): Partial<SearchOptions> {
  const given = Object.entries(flags).filter(([name]) => name in searchOptions.shape);
  return { ...Object.fromEntries(given), ...(flags.monotone && { distortionLimit: 0 }) };
}
