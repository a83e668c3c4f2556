import type { Command } from 'commander';
import { formatBleu } from '../model/score/bleuOfLines';
import { tuneModel, type TuneResult } from '../model/tune/tuneModel';
import { addClusterOptions, clusterOf } from './support/clusterOptions';
import { addCommand, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';
import { addDevOptions, addTuneOptions, devFilesOf, tuneOptionsOf, type DevFlags } from './support/tuneOptions';

interface Flags extends CommonOptions, DevFlags {
  model: string;
  fromUniform?: boolean;
  json?: boolean;
}

export function addTune(program: Command): void {
  const command = addCommand(
    program,
    'tune',
    "Tune a model's weights for BLEU. Ctrl+C stops and keeps the best so far.",
    [
      'phrasebench tune --model de-en --dev-source dev.de --dev-reference dev.en',
      'phrasebench tune --model moses.ini --dev-source dev.de --dev-reference ref0 ref1 --method mert',
    ],
  ).requiredOption('--model <path>', 'a model folder, or a moses.ini, of which a copy is kept');
  addClusterOptions(addTuneOptions(addDevOptions(command, 'the pairs that training held out')))
    .option('--from-uniform', 'start from equal weights; the model changes only if the result beats its own')
    .option('--json', 'write the summary as JSON')
    .action((flags: Flags) => {
      const request = {
        ...flags,
        dev: devFilesOf(command),
        options: tuneOptionsOf(command),
        cluster: clusterOf(command),
      };
      return runCommand(flags, async (job, output) => {
        const result = await tuneModel(request, job);
        await output.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : summaryOf(result));
      });
    });
}

function summaryOf({ saved, stopped, rounds, bleu }: TuneResult): string {
  const outcome = saved
    ? `Dev BLEU rose from ${rounds[0].toFixed(2)}, and the weights are saved in ${saved}.`
    : 'No better weights were found, so the model is unchanged.';
  return `${stopped ? 'Stopped. ' : ''}${outcome}\n${formatBleu(bleu)}\n`;
}
