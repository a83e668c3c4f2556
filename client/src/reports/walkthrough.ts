/** The buttons of the walkthrough. Each does whatever the steps before it have left undone. */
import { commands, Selection, Uri, ViewColumn, window, workspace } from 'vscode';
import { copySample } from '../commands/sample';
import { train } from '../commands/train';
import { exists } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { scoreModel } from './scoreModel';

/** They are not in the sample, so the model has to piece them together. */
const SENTENCES = [
  'Dieser Ausdruck kann nur in einer asynchronen Funktion verwendet werden.',
  'Eine Klasse darf nicht in einer Schnittstelle deklariert werden.',
  'Ein Konstruktor muss einen Wert zurückgeben.',
];

export function registerWalkthrough(workbench: Workbench): void {
  let training: Promise<unknown> | undefined;
  const done = (step: string): Thenable<unknown> =>
    commands.executeCommand('setContext', `phrasebench.walkthrough.${step}`, true);

  /** Makes the sample's model the active one, training it if need be, and returns the sample's files by name. */
  const prepare = async (retrain = false): Promise<(name: string) => Uri> => {
    const folder = await copySample(workbench);
    const file = (name: string): Uri => Uri.joinPath(folder, name);
    if (retrain || !(await exists(file('model-de-en/model.json')))) {
      await (training ??= trainOnSample(workbench, file).finally(() => (training = undefined)));
    }
    await workbench.model.select(file('model-de-en').fsPath);
    await done('trained');
    return file;
  };
  const onSentence = async (command: string, step: string): Promise<void> => {
    await selectSentence((await prepare())('try.txt'));
    await done(step);
    await commands.executeCommand(command);
  };

  workbench.command('phrasebench.openWalkthrough', () =>
    commands.executeCommand('workbench.action.openWalkthrough', `${workbench.context.extension.id}#gettingStarted`),
  );
  workbench.command('phrasebench.trainOnSample', () => prepare(true));
  workbench.command('phrasebench.translateSample', () => onSentence('phrasebench.translateSelection', 'translated'));
  workbench.command('phrasebench.explainSample', () => onSentence('phrasebench.explainTranslation', 'explained'));
  workbench.command('phrasebench.scoreSample', async () => {
    const file = await prepare();
    await scoreModel(workbench, file('model-de-en').fsPath, { source: file('test.de'), references: [file('test.en')] });
    await done('scored');
  });
}

async function trainOnSample(workbench: Workbench, file: (name: string) => Uri): Promise<void> {
  const names = ['train.de', 'train.en', 'dev.de', 'dev.en'];
  const [source, target, devSource, reference] = await workbench.files.sources(names.map(file));
  const dev = { source: devSource, references: [reference] };
  await train(workbench, { source, target, dev, model: file('model-de-en').fsPath });
}

/** Opens the sentences beside the walkthrough, and selects the first of them that is still in German. */
async function selectSentence(uri: Uri): Promise<void> {
  if (!(await exists(uri))) await workspace.fs.writeFile(uri, Buffer.from(`${SENTENCES.join('\n')}\n`));
  const editor = await window.showTextDocument(uri, { viewColumn: ViewColumn.Two, preview: false });
  const lines = editor.document.getText().split(/\r?\n/);
  const { start, end } = editor.document.lineAt(
    Math.max(
      0,
      lines.findIndex((line) => SENTENCES.includes(line)),
    ),
  ).range;
  editor.selection = new Selection(start, end);
}
