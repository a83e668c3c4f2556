import type { Command } from 'commander';
import { readLines } from '../formats/io/lines';
import { runShard } from '../model/cluster/runShard';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

export function addShards(program: Command): void {
  addCommand(program, 'merge', 'Join the outputs of translate --shard, in the order of the numbers in their names.', [
    'phrasebench merge part.* > test.out',
  ])
    .argument('<files...>', 'the output of each shard')
    .action((files: string[], flags: CommonOptions) =>
      runCommand(flags, async (job, output) => {
        // A shell lists part.10 before part.2.
        for (const file of files.sort(new Intl.Collator('en', { numeric: true }).compare)) {
          for await (const lines of readLines(sourceOf(file, flags), job.notify))
            await output.write(`${lines.join('\n')}\n`);
        }
      }),
    );

  // What each job of --cluster runs.
  program
    .command('run-shard', { hidden: true })
    .argument('<folder>')
    .argument('<index>', '', wholeNumber(1))
    .option('--threads <n>', '', wholeNumber(1))
    .action((folder: string, index: number, flags: CommonOptions) =>
      runCommand(flags, (job) => runShard(folder, index, job)),
    );
}
