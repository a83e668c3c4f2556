import { Uri } from 'vscode';
import type { TuneResult } from '../../../server/src/model/tune/tuneModel';
import { modelOf } from '../commands/selectModel';
import { flagField } from '../prompts/fields';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import { openBeside } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { rememberTuning } from './history';
import { showCharts } from './chartsView';
import { reviewTestSet } from './testSets';

export function registerTuneCommand(workbench: Workbench): void {
  workbench.command('phrasebench.tune', async (...args: unknown[]) => {
    const model = await modelOf(workbench, args);
    const name = modelName(model);
    const options = new RunOptions(workbench.context, 'tune');
    const uniform = flagField(
      'From uniform',
      'Start from equal weights. The model changes only if they end up better.',
    );
    const { source, references } = await reviewTestSet(workbench, model, {
      title: `Tune ${name}: on which sentences?`,
      likelyName: /dev|val|tun|held-out/i,
      fields: [...options.fields, uniform],
    });
    const dev = { source: await workbench.files.source(source), references: await workbench.files.sources(references) };
    const request = { model, dev, options: options.values(), fromUniform: uniform.on };
    const result = await workbench.runJob('phrasebench/tune', request, {
      title: `Tuning ${name}`,
      hint: 'Cancel keeps the best weights so far.',
      whenCancelled: 'No round had ended, so the model is unchanged.',
    });
    await rememberTuning(workbench, request, result);
    const { saved } = result;
    workbench.messages.inform(verdict(name, result), {
      'Show Chart': () => showCharts(model),
      ...(saved !== undefined && { 'Open Weights': () => openBeside(Uri.file(saved)) }),
    });
  });
}

function verdict(name: string, { stopped, saved, rounds, bleu }: TuneResult): string {
  const start = `${stopped ? 'Stopped tuning' : 'Tuned'} ${name} after ${counted(rounds.length, 'round')}.`;
  return saved === undefined
    ? `${start} No weights beat its dev BLEU of ${rounds[0].toFixed(2)}, so it is unchanged.`
    : `${start} Dev BLEU rose from ${rounds[0].toFixed(2)} to ${bleu.score.toFixed(2)}, and the weights are saved.`;
}
