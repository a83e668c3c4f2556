import { Option, type Command } from 'commander';
import { TUNING_METHODS } from '../../engine/tune/optimize';
import type { DevFiles } from '../../model/train/request';
import { tuneOptions, type TuneOptions } from '../../model/tune/options';
import { bitextOf } from './bitextOptions';
import { helpOf, sourceOf, wholeNumber, type CommonOptions } from './options';

export interface DevFlags {
  devSource?: string;
  devReference?: string[];
  devBitext?: string;
}

export function addDevOptions(command: Command, fallback: string): Command {
  return command
    .option('--dev-source <file>', `sentences to tune on (default: ${fallback})`)
    .option('--dev-reference <files...>', 'their translations; each file is one reference')
    .addOption(
      new Option('--dev-bitext <file>', 'both in one file, such as TSV or TMX').conflicts([
        'devSource',
        'devReference',
      ]),
    );
}

export function devFilesOf(command: Command): DevFiles | undefined {
  const flags = command.opts<DevFlags & CommonOptions>();
  const { devSource, devReference, devBitext } = flags;
  if (devBitext !== undefined) return { bitext: { ...bitextOf(devBitext, command), format: undefined } };
  if (devSource === undefined && devReference === undefined) return undefined;
  if (devSource === undefined || devReference === undefined) {
    return command.error('error: --dev-source and --dev-reference must be given together');
  }
  return { source: sourceOf(devSource, flags), references: devReference.map((file) => sourceOf(file, flags)) };
}

const FIELDS = Object.keys(tuneOptions.shape) as (keyof TuneOptions)[];

function optionFor(field: keyof TuneOptions, prefix: string): Option {
  const flag = `--${prefix}${field === 'nBest' ? 'n-best' : field} <${field === 'method' ? 'name' : 'n'}>`;
  const option = new Option(flag, helpOf(tuneOptions.shape[field])).default(tuneOptions.parse({})[field]);
  if (field === 'method') return option.choices(TUNING_METHODS);
  return option.argParser(wholeNumber({ rounds: 1, nBest: 2, seed: 0 }[field], 1_000_000));
}

/** With the prefix `tune-`, the flags are `--tune-method` and so on. */
export function addTuneOptions(command: Command, prefix = '', fields = FIELDS): Command {
  for (const field of fields) command.addOption(optionFor(field, prefix));
  return command;
}

export function tuneOptionsOf(command: Command, prefix = ''): TuneOptions {
  const given = FIELDS.map((field) => [field, command.getOptionValue(optionFor(field, prefix).attributeName())]);
  return tuneOptions.parse(Object.fromEntries(given));
}
