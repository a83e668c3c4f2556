import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseWholeNumber } from '../../formats/numbers';
import { lmOptions, MAX_ORDER, type LmOptions } from '../../model/lm/options';
import { helpOf, wholeNumber } from './options';

/**
 * Adds a flag for each field of `lmOptions`. `lmOptions.parse(command.opts())` picks them out again.
 * With the prefix `lm-`, the flags are `--lm-order` and `--lm-prune`, and their values `lmOrder` and `lmPrune`.
 */
export function addLmOptions(command: Command, prefix = ''): Command {
  const option = (field: keyof LmOptions, value: string): Option =>
    new Option(`--${prefix}${field} <${value}>`, helpOf(lmOptions.shape[field]));
  return command
    .addOption(option('order', 'n').argParser(wholeNumber(1, MAX_ORDER)).default(lmOptions.parse({}).order))
    .addOption(option('prune', 'counts').argParser(pruneCounts));
}

function pruneCounts(text: string): number[] {
  const counts = lmOptions.shape.prune.safeParse(text.split(/ *, *| +/).map((count) => parseWholeNumber(count)));
  if (counts.success) return counts.data;
  throw new InvalidArgumentError('Give whole numbers that do not fall, separated by commas, such as 0,0,1.');
}
