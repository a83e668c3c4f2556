import { Option, type Command } from 'commander';
import { phraseOptions, type PhraseOptions } from '../../model/phrases/options';
import { wholeNumber } from './options';

/** A schema's description in the style of a help line. */
export function helpOf(field: { description?: string }): string {
  return (field.description ?? '').replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, '');
}

/** Adds a flag for each phrase option, under its name, so `phraseOptions.parse(command.opts())` reads them back. */
export function addPhraseOptions(command: Command, defaults: Partial<PhraseOptions> = {}): Command {
  const { shape } = phraseOptions;
  const values = phraseOptions.parse(defaults);
  const option = (name: keyof PhraseOptions, flags: string): Option =>
    new Option(flags, helpOf(shape[name])).default(values[name]);
  return command
    .addOption(option('maxLength', '--max-length <n>').argParser(wholeNumber(1, 2 ** 30)))
    .addOption(option('smoothing', '--smoothing <method>').choices(shape.smoothing.unwrap().options))
    .addOption(option('reordering', '--reordering <model>').choices(shape.reordering.unwrap().options))
    .addOption(option('minCount', '--min-count <n>').argParser(wholeNumber(1, 2 ** 30)))
    .addOption(option('topK', '--top-k <n>').argParser(wholeNumber(0, 2 ** 30)));
}
