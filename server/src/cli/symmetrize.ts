import { Option, type Command } from 'commander';
import { HEURISTICS, type Heuristic } from '../engine/align/symmetrize';
import type { LinkOrder } from '../model/align/readAlignments';
import { symmetrizeFiles } from '../model/align/symmetrizeAlignments';
import { addLinkOrderOptions } from './support/alignOptions';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Options extends CommonOptions, LinkOrder {
  heuristic: Heuristic;
  swapReverse?: boolean;
}

export function addSymmetrize(program: Command): void {
  const command = addCommand(program, 'symmetrize', 'Join the word alignments of two directions.', [
    'phrasebench symmetrize forward.align reverse.align --heuristic intersect',
    'phrasebench symmetrize de-en.A3.final en-de.A3.final --swap-reverse',
  ])
    .argument('<forward>', 'links with the source index first, as i-j, GIZA++ A3 or NAACL')
    .argument('<reverse>', 'the links of the other direction, also with the source index first')
    .addOption(new Option('--heuristic <name>', 'how to join them').choices(HEURISTICS).default('grow-diag-final-and'))
    .option('--swap-reverse', 'the reverse file has its indices the other way round, as GIZA++ writes it');
  addLinkOrderOptions(command, 'both files').action((forward: string, reverse: string, options: Options) =>
    runCommand(options, (job, output) =>
      symmetrizeFiles(
        { ...options, forward: sourceOf(forward, options), reverse: sourceOf(reverse, options) },
        output,
        job,
      ),
    ),
  );
}
