/** The buttons of the walkthrough. Each does whatever the steps before it have left undone. */
import { commands, Selection, Uri, ViewColumn, window, workspace, type TextEditor } from 'vscode';
import { copySample } from '../commands/sample';
import { train } from '../commands/train';
import { translateSelection } from '../commands/translateSelection';
import { explain } from '../inspector/explainPanel';
import { exists } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { scoreModel } from './scoreModel';

/** They are not in the sample, so the model has to piece them together. */
const SENTENCES = [
  'Dieser Ausdruck kann nur in einer asynchronen Funktion verwendet werden.',
  'Eine Klasse darf nicht in einer Schnittstelle deklariert werden.',
  'Ein Konstruktor muss einen Wert zurückgeben.',
];

/** Every step shows its result here, beside the walkthrough. */
const COLUMN = ViewColumn.Two;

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

  workbench.command('phrasebench.openWalkthrough', () => openWalkthrough(workbench));
  workbench.command('phrasebench.trainOnSample', () => prepare(true));
  // A step takes the focus a moment after it has opened, so its button cannot count on the active editor.
  workbench.command('phrasebench.translateSample', async () => {
    await translateSelection(workbench, await selectSentence((await prepare())('try.txt')));
    await done('translated');
  });
  workbench.command('phrasebench.explainSample', async () => {
    const model = (await prepare())('model-de-en');
    await explain(workbench, { model: model.fsPath, uri: model, source: SENTENCES[0] }, COLUMN);
    await done('explained');
  });
  workbench.command('phrasebench.scoreSample', async () => {
    const file = await prepare();
    const set = { source: file('test.de'), references: [file('test.en')] };
    await scoreModel(workbench, file('model-de-en').fsPath, set, { column: COLUMN });
    await done('scored');
  });
}

async function openWalkthrough({ context }: Workbench): Promise<void> {
  // VS Code ignores the request while another walkthrough is showing, as its own is after a fresh install.
  const isShowing = window.tabGroups.activeTabGroup.activeTab?.label.includes('Phrasebench');
  if (!isShowing) await commands.executeCommand('welcome.goBack').then(undefined, () => undefined);
  await commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#gettingStarted`);
}

async function trainOnSample(workbench: Workbench, file: (name: string) => Uri): Promise<void> {
  const names = ['train.de', 'train.en', 'dev.de', 'dev.en'];
  const [source, target, devSource, reference] = await workbench.files.sources(names.map(file));
  const dev = { source: devSource, references: [reference] };
  await train(workbench, { source, target, dev, model: file('model-de-en').fsPath });
}

/** Opens the sentences beside the walkthrough, and selects the first of them that is still in German. */
async function selectSentence(uri: Uri): Promise<TextEditor> {
  if (!(await exists(uri))) await workspace.fs.writeFile(uri, Buffer.from(`${SENTENCES.join('\n')}\n`));
  const editor = await window.showTextDocument(uri, { viewColumn: COLUMN, preview: false });
  const lines = editor.document.getText().split(/\r?\n/);
  const { start, end } = editor.document.lineAt(
    Math.max(
      0,
      lines.findIndex((line) => SENTENCES.includes(line)),
    ),
  ).range;
  editor.selection = new Selection(start, end);
  return editor;
}
