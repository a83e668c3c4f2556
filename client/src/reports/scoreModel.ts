import type { Uri, ViewColumn } from 'vscode';
import { modelOf } from '../commands/selectModel';
import { scoringOf, translateToFile } from '../commands/translateFile';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import type { Workbench } from '../workbench/workbench';
import { showReport } from './reportPanel';
import { reviewTestSet } from './testSets';

export function registerScoreModelCommand(workbench: Workbench): void {
  workbench.command('phrasebench.scoreModel', async (...args: unknown[]) =>
    askAndScore(workbench, await modelOf(workbench, args)),
  );
}

async function askAndScore(workbench: Workbench, model: string): Promise<void> {
  const options = new RunOptions(workbench.context, 'translate');
  const set = await reviewTestSet(workbench, model, {
    title: `Score ${modelName(model)}: on which sentences?`,
    likelyName: /test|eval/i,
    fields: options.fields,
  });
  await scoreModel(workbench, model, set, { search: options.values() });
}

/** Translates a test set, and opens its report. */
export async function scoreModel(
  workbench: Workbench,
  model: string,
  set: { source: Uri; references: Uri[] },
  { search = {}, column }: { search?: Record<string, unknown>; column?: ViewColumn },
): Promise<void> {
  const text = await workbench.runJob('phrasebench/describeModel', { model }, {});
  const run = { model, text, search, ...set };
  await showReport(workbench, scoringOf(workbench, run, await translateToFile(workbench, run)), { column });
}
