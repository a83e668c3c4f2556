import { Option, type Command } from 'commander';
import { alignOptions, type AlignOptions } from '../../model/align/options';
import { helpOf, realNumber, wholeNumber } from './options';

/** Adds a flag for each field of `alignOptions`. `alignOptions.parse(command.opts())` picks them out again. */
export function addAlignOptions(command: Command, defaults: Partial<AlignOptions> = {}): Command {
  const { shape } = alignOptions;
  const values = alignOptions.parse(defaults);
  const option = (field: keyof AlignOptions, flags: string): Option =>
    new Option(flags, helpOf(shape[field])).default(values[field]);
  return command
    .addOption(option('method', '--method <model>').choices(shape.method.unwrap().options))
    .addOption(option('symmetrize', '--symmetrize <heuristic>').choices(shape.symmetrize.unwrap().options))
    .addOption(option('linkThreshold', '--link-threshold <p>').argParser(realNumber(0.01, 1)))
    .addOption(option('direction', '--direction <which>').choices(shape.direction.unwrap().options))
    .addOption(option('nullWord', '--null-word <side>').choices(shape.nullWord.unwrap().options))
    .addOption(option('iterations', '--iterations <n>').argParser(wholeNumber(1, 1000)))
    .addOption(option('maxSentenceLength', '--max-sentence-length <n>').argParser(wholeNumber(1, 2000)));
}

/** The flags of `LinkOrder`, for a command that reads links from `what`. */
export function addLinkOrderOptions(command: Command, what: string): Command {
  return command
    .option('--swap-links', `the links in ${what} have the target index first`)
    .option('--one-based', `the links in ${what} count words from 1`);
}
