import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseNumber } from '../../formats/numbers';
import { phraseOptions, type PhraseOptions } from '../../model/phrases/options';
import { helpOf, wholeNumber } from './options';

function parseThreshold(text: string): PhraseOptions['significance'] {
  const number = parseNumber(text);
  const threshold = phraseOptions.shape.significance.safeParse(Number.isNaN(number) ? text : number);
  if (threshold.success) return threshold.data;
  throw new InvalidArgumentError('Give none, a+e, a-e or a number above 0.');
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
    .addOption(option('phraseEm', '--phrase-em <iterations>').argParser(wholeNumber(0, 1000)))
    .addOption(option('reordering', '--reordering <model>').choices(shape.reordering.unwrap().options))
    .addOption(option('minCount', '--min-count <n>').argParser(wholeNumber(1, 2 ** 30)))
    .addOption(option('significance', '--significance <threshold>').argParser(parseThreshold))
    .addOption(option('topK', '--top-k <n>').argParser(wholeNumber(0, 2 ** 30)));
}
