import type { Command } from 'commander';
import { fileSource } from '../formats/io/textSource';
import { counted } from '../formats/problem';
import { alignFiles } from '../model/align/alignFiles';
import { alignOptions, type AlignOptions } from '../model/align/options';
import type { LinkOrder } from '../model/align/readAlignments';
import { addAlignOptions, addLinkOrderOptions } from './support/alignOptions';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Options extends CommonOptions, AlignOptions, LinkOrder {
  gold?: string;
}

export function addAlign(program: Command): void {
  const command = addCommand(program, 'align', 'Link the words of two tokenised, parallel files.', [
    'phrasebench align train.de train.en -o train.align',
  ])
    .argument('<source>', 'source sentences, one to a line')
    .argument('<target>', 'their translations');
  addAlignOptions(command).option('--gold <file>', 'report AER, precision and recall against these links');
  addLinkOrderOptions(command, 'the gold file').action(async (source: string, target: string, options: Options) => {
    let report = '';
    await runCommand(options, async (job, output) => {
      const { score } = await alignFiles(
        {
          source: sourceOf(source, options),
          target: sourceOf(target, options),
          options: alignOptions.parse(options),
          gold: options.gold === undefined ? undefined : fileSource(options.gold, options.encoding),
          swapLinks: options.swapLinks,
          oneBased: options.oneBased,
        },
        output,
        job,
      );
      if (!score) return;
      const [aer, precision, recall] = [score.aer, score.precision, score.recall].map((value) => value.toFixed(2));
      report = `AER ${aer}, precision ${precision}, recall ${recall} (${counted(score.pairs, 'sentence pair')})\n`;
    });
    process.stderr.write(report);
  });
}
