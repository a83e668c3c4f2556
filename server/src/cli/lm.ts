import type { Command } from 'commander';
import { estimateFile } from '../model/lm/estimate';
import { lmOptions, type LmSettings } from '../model/lm/options';
import { addLmOptions } from './support/lmOptions';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface LmFlags extends CommonOptions, LmSettings {
  skipEmpty?: boolean;
  memory?: number;
}

export function addLm(program: Command): void {
  const command = addCommand(program, 'lm', 'Estimate a Kneser-Ney language model and write it in ARPA format.', [
    'phrasebench lm train.en --order 4 --output en.arpa',
    'phrasebench lm train.en news.en.gz --prune 0,0,1 --output en.arpa.gz',
  ]).argument('[files...]', 'tokenised text, one sentence to a line (default: standard input)');
  addLmOptions(command)
    .option('--skip-empty', 'leave out empty lines, which otherwise count as sentences')
    .option(
      '--memory <megabytes>',
      "keep counts in temporary files past this much memory (default: half of the machine's)",
      wholeNumber(1),
    )
    .action((files: string[], flags: LmFlags) => {
      const options = lmOptions.parse(flags);
      if (options.prune.length > options.order) {
        command.error(
          `error: --prune has ${options.prune.length} counts, but --order is ${options.order}. Give at most one for each order.`,
        );
      }
      // lmplz takes `-o 5` for the order and `--prune 0 0 1` with spaces; here those would name files.
      if (/^\d$/.test(flags.output ?? '')) {
        command.error(
          `error: -o names the output file. Write --order ${flags.output}, or ./${flags.output} for a file of that name.`,
        );
      }
      if (options.prune.length > 0 && files.some((file) => /^\d+$/.test(file))) {
        command.error(
          'error: separate the counts of --prune with commas, as in 0,0,1. Write ./1 for a file of that name.',
        );
      }
      const sources = (files.length > 0 ? files : ['-']).map((file) => sourceOf(file, flags));
      return runCommand(flags, async (job, output) => {
        await estimateFile(sources, { options, skipEmpty: flags.skipEmpty, memory: flags.memory }, output, job);
      });
    });
}
