import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { TABLE_FORMATS } from '../formats/phraseWriter';
import { extractFiles, type ExtractRequest } from '../model/phrases/extractFiles';
import { extractOptions } from '../model/phrases/options';
import { addCommand, helpOf, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { addPhraseOptions } from './support/phraseOptions';
import { runCommand } from './support/runCommand';

type Flags = CommonOptions & Pick<ExtractRequest, 'swapLinks' | 'oneBased' | 'reorderingOutput' | 'memory'>;

export function addExtract(program: Command): void {
  const command = addCommand(program, 'extract', 'Make a phrase table from aligned, tokenised text.', [
    'phrasebench extract train.de train.en train.align -o phrase-table.gz',
    'phrasebench extract train.de train.en train.align --smoothing good-turing --reordering-output reordering-table',
    'phrasebench extract train.de train.en train.align --max-length 3 --format cost',
  ])
    .argument('<source>', 'source sentences, one to a line')
    .argument('<target>', 'their translations')
    .argument('<alignment>', 'the word links of each pair, as i-j');
  addPhraseOptions(command)
    .addOption(
      new Option('--format <name>', helpOf(extractOptions.shape.format)).choices(TABLE_FORMATS).default('moses'),
    )
    .option('--reordering-output <file>', 'also write a reordering table, to this file')
    .option('--swap-links', 'the alignment has the target index first')
    .option('--one-based', 'the alignment counts words from 1')
    .option(
      '--memory <megabytes>',
      "keep counts in temporary files past this much memory (default: half of the machine's)",
      wholeNumber(1),
    )
    .action((source: string, target: string, alignment: string, flags: Flags) => {
      const { output, reorderingOutput, swapLinks, oneBased, memory } = flags;
      if (reorderingOutput === undefined && command.getOptionValueSource('reordering') === 'cli') {
        command.error('error: --reordering needs --reordering-output, the file to write that table to.');
      }
      if (reorderingOutput === '-' || (output && reorderingOutput && resolve(output) === resolve(reorderingOutput))) {
        command.error('error: --reordering-output needs a file of its own.');
      }
      const request: ExtractRequest = {
        source: sourceOf(source, flags),
        target: sourceOf(target, flags),
        alignment: sourceOf(alignment, flags),
        options: extractOptions.parse(flags),
        reorderingOutput,
        swapLinks,
        oneBased,
        memory,
      };
      return runCommand(flags, async (job, table) => void (await extractFiles(request, table, job)));
    });
}
