/** Which corpus the concordance of a model searches: its own, or files that the user has chosen for it. */
import { Uri, window } from 'vscode';
import type { WithModel } from '../../../server/src/lsp/protocol';
import type { LinkOrder } from '../../../server/src/model/align/readAlignments';
import type { CorpusFiles } from '../../../server/src/model/concordance/corpusIndex';
import { linkOrderFields } from '../commands/align';
import { optionalFileField } from '../prompts/fields';
import { neighbours, pickPair } from '../prompts/inputs';
import { pairName } from '../prompts/outputs';
import { review } from '../prompts/review';
import { modelName } from '../views/statusBar';
import { answered } from '../workbench/dismissed';
import { fileName, nameParts } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';

/** The files are URIs. */
export interface ChosenCorpus extends LinkOrder {
  source: string;
  target: string;
  alignment?: string;
}

const keyOf = (model = ''): string => `concordanceCorpus:${model}`;

export function chosenCorpus({ context }: Workbench, model: string | undefined): ChosenCorpus | undefined {
  return context.workspaceState.get<ChosenCorpus>(keyOf(model));
}

export async function corpusOf(
  workbench: Workbench,
  model: string | undefined,
): Promise<{ corpus: WithModel | CorpusFiles; name: string } | undefined> {
  const chosen = chosenCorpus(workbench, model);
  if (!chosen) return model === undefined ? undefined : { corpus: { model }, name: modelName(model) };
  const texts = [Uri.parse(chosen.source), Uri.parse(chosen.target)];
  const [source, target] = await workbench.files.sources(texts);
  const alignment = chosen.alignment ? await workbench.files.source(Uri.parse(chosen.alignment)) : undefined;
  return { corpus: { ...chosen, source, target, alignment }, name: texts.map(fileName).join(', ') };
}

export async function chooseCorpus(workbench: Workbench, model: string | undefined): Promise<void> {
  const remember = (chosen?: ChosenCorpus): Thenable<void> =>
    workbench.context.workspaceState.update(keyOf(model), chosen);
  if (model !== undefined && chosenCorpus(workbench, model)) {
    const [other, own] = ['Choose other files…', `Use the corpus of ${plainLabel(modelName(model))}`];
    const answer = await answered(window.showQuickPick([other, own], { title: 'The corpus to search' }));
    if (answer === own) return remember();
  }
  const near = model === undefined ? [] : await neighbours(Uri.file(model));
  const pair = await pickPair(['tokenised source text', 'tokenised target text'], near);
  const alignment = optionalFileField('Alignment', 'The word links of the two files, to mark and count translations.');
  const names = [pairName(pair, 'align'), `${nameParts(pair[0]).stem}.align`];
  alignment.uri = (await neighbours(pair[0])).find((uri) => names.includes(fileName(uri)));
  const order = linkOrderFields('The alignment');
  const start = { label: `$(search) ${plainLabel(pair.map(fileName).join(' → '))}`, value: true };
  await review('The corpus to search', () => [start], [alignment, ...order.fields]);
  const [source, target] = pair.map(String);
  await remember({ source, target, alignment: alignment.uri?.toString(), ...order.value() });
}
