import {
  env,
  QuickPickItemKind,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
  type QuickPickItem,
  type Range,
  type TextEditor,
} from 'vscode';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import { plainLabel } from '../workbench/plainText';
import type { TranslatedRange, TranslatedSelection, TranslationAction } from '../workbench/translationAction';
import { counted, wrap } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { requireModel } from './selectModel';

/** A quick pick's rows do not wrap, so the translation is cut into rows of this width, and this many are shown. */
const ROW_WIDTH = 76;
const MOST_ROWS = 8;

export function registerTranslateSelectionCommand(workbench: Workbench): void {
  const edit = (change: Change) => async (result: TranslatedSelection) => {
    if (await applyToDocument(result, change)) return;
    workbench.messages.warn('The document is read-only or has changed since it was translated, so it was left alone.', {
      'Copy Translation': () => copy(result),
    });
  };
  workbench.translationActions.unshift(
    { label: '$(replace) Replace', run: edit(replacement) },
    { label: '$(insert) Insert Below', run: edit(insertion) },
    { label: '$(copy) Copy', run: copy },
  );

  workbench.command('phrasebench.translateSelection', () => translateSelection(workbench, window.activeTextEditor));
}

export async function translateSelection(workbench: Workbench, editor: TextEditor | undefined): Promise<void> {
  if (!editor) return workbench.messages.inform('Open a text and select what you want translated.');
  const { document } = editor;
  const { version } = document;
  const selected = selectedRanges(editor).map((range) => ({ range, source: document.getText(range) }));
  const sources = selected.map(({ source }) => source);
  if (sources.join('').trim() === '') return workbench.messages.inform('Select the text that you want translated.');

  const model = await requireModel(workbench, document.uri);
  const options = new RunOptions(workbench.context, 'translate', document.uri).values();
  const title = `Translating with ${modelName(model)}`;
  const { texts, unknown } = await workbench.runJob(
    'phrasebench/translateText',
    { model, texts: sources, options },
    { title },
  );
  const parts = selected.map((part, i) => ({ ...part, translation: texts[i] }));
  const result = { model, document, version, parts };
  await (await offer(result, unknown, workbench.translationActions))?.run(result);
}

/** With nothing selected, the lines that the cursors are on. */
function selectedRanges({ document, selections }: TextEditor): Range[] {
  const filled = selections.filter((selection) => !selection.isEmpty);
  const lines = [...new Set(selections.map(({ active }) => active.line))].map((line) => document.lineAt(line).range);
  return (filled.length > 0 ? filled : lines).sort((a, b) => a.start.compareTo(b.start));
}

const wholeText = ({ parts }: TranslatedSelection): string =>
  parts.map(({ translation }) => translation.replace(/\r?\n$/, '')).join('\n');

const copy = (result: TranslatedSelection): Thenable<void> => env.clipboard.writeText(wholeText(result));

/** Shows the translation above the actions, with the first action ready for Enter. */
function offer(
  result: TranslatedSelection,
  unknown: string[],
  actions: TranslationAction[],
): Promise<TranslationAction | undefined> {
  const run = async (): Promise<unknown> =>
    window.showTextDocument(await workspace.openTextDocument({ content: wholeText(result) }), ViewColumn.Beside);
  const rows = wrap(wholeText(result), ROW_WIDTH);
  const shown = rows
    .slice(0, MOST_ROWS)
    .map((row, i) => ({ label: `$(${i === 0 ? 'quote' : 'blank'}) ${plainLabel(row)}`, run }));
  const rest = rows.length > MOST_ROWS ? `with ${counted(rows.length - MOST_ROWS, 'more row')}` : undefined;

  const picker = window.createQuickPick<QuickPickItem & Partial<TranslationAction>>();
  picker.title = `Translation by ${modelName(result.model)}`;
  picker.placeholder = unknown.length > 0 ? `Unknown to the model: ${unknown.join(', ')}` : 'Choose what to do with it';
  picker.items = [
    ...shown,
    { label: 'actions', kind: QuickPickItemKind.Separator },
    ...actions,
    { label: '$(split-horizontal) Open Beside', description: rest, run },
  ];
  picker.activeItems = [actions[0]];
  return new Promise<TranslationAction | undefined>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems[0] as TranslationAction | undefined));
    picker.onDidHide(() => resolve(undefined));
    picker.show();
  }).finally(() => picker.dispose());
}

type Change = (part: TranslatedRange, result: TranslatedSelection) => { range: Range; text: string };

const replacement: Change = ({ range, translation }) => ({ range, text: translation });

/** On a line of its own, under the last line of the selection. */
const insertion: Change = ({ range, source, translation }, { document }) => {
  const { end } = document.lineAt(range.end.line - Number(source.endsWith('\n'))).range;
  return { range: range.with(end, end), text: `\n${translation.replace(/\r?\n$/, '')}` };
};

/** Changes every part as one step of Undo. It refuses if the ranges may have moved. */
async function applyToDocument(result: TranslatedSelection, change: Change): Promise<boolean> {
  const { document, version, parts } = result;
  if (document.isClosed || document.version !== version) return false;
  const edit = new WorkspaceEdit();
  for (const { range, text } of parts.map((part) => change(part, result))) edit.replace(document.uri, range, text);
  return workspace.applyEdit(edit);
}
