import { basename } from 'node:path';
import { commands, QuickPickItemKind, Uri, window, workspace, type QuickPickItem } from 'vscode';
import type { FoundModel } from '../../../server/src/lsp/protocol';
import { givenFiles } from '../prompts/inputs';
import { modelName } from '../views/statusBar';
import { answered, Dismissed } from '../workbench/dismissed';
import { displayName, openFiles, sibling } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { openSample, trainOn } from './sample';

const KINDS = { folder: 'model folder', moses: 'Moses model', table: 'phrase table alone' };

export function registerSelectModelCommand(workbench: Workbench): void {
  workbench.command('phrasebench.selectModel', async () => selectModel(workbench, await findModels(workbench)));
  workbench.command('phrasebench.useAsModel', async (...args: unknown[]) => {
    const model = clickedModel(args[0]);
    if (model !== undefined) return workbench.model.select(model);
    const uri = givenFiles(args)[0] ?? window.activeTextEditor?.document.uri;
    if (uri?.scheme !== 'file') return workbench.messages.warn('A model is read from disk: save the file first.');
    await workbench.model.select((basename(uri.fsPath) === 'model.json' ? sibling(uri, '.') : uri).fsPath);
  });
}

/** The model that a command was called on in the side bar, or else the active one. */
export async function modelOf(workbench: Workbench, [clicked]: readonly unknown[]): Promise<string> {
  return clickedModel(clicked) ?? requireModel(workbench);
}

function clickedModel(row: unknown): string | undefined {
  return row instanceof Object && 'model' in row && typeof row.model === 'string' ? row.model : undefined;
}

/** The model to translate `resource` with. With none active, it takes the only one at hand, or asks, or says how to get one. */
export async function requireModel(workbench: Workbench, resource?: Uri): Promise<string> {
  const active = workbench.model.path(resource);
  if (active !== undefined) return active;
  const found = await findModels(workbench);
  if (found.length > 1) return selectModel(workbench, found);
  if (found.length === 1) {
    await workbench.model.select(found[0].path);
    return found[0].path;
  }
  workbench.messages.inform(
    'There is no model to translate with yet. Train one on two parallel files, or select a model folder, ' +
      'a moses.ini or a phrase table.',
    {
      'Train Model': () => commands.executeCommand('phrasebench.train'),
      'Train on Sample': async () => trainOn(await openSample(workbench)),
      'Select Model': () => commands.executeCommand('phrasebench.selectModel'),
    },
  );
  throw new Dismissed();
}

export function localFolders(): string[] {
  return (workspace.workspaceFolders ?? []).flatMap(({ uri }) => (uri.scheme === 'file' ? uri.fsPath : []));
}

/** Those in the workspace's folders, and open phrase tables of any name. */
async function findModels(workbench: Workbench): Promise<FoundModel[]> {
  const found = await workbench.request('phrasebench/findModels', { folders: localFolders() });
  const open = new Set(openFiles().map((uri) => uri.fsPath));
  for (const { uri, languageId } of workspace.textDocuments) {
    if (languageId !== 'phrasebench-phrase-table' || uri.scheme !== 'file' || !open.has(uri.fsPath)) continue;
    const known = found.some(({ path }) => path === uri.fsPath || path === sibling(uri, '.').fsPath);
    if (!known) found.push({ kind: 'table', path: uri.fsPath });
  }
  return found;
}

async function selectModel(workbench: Workbench, found: FoundModel[]): Promise<string> {
  const browse = async (title: string, folder: boolean): Promise<string> =>
    (await answered(window.showOpenDialog({ title, canSelectFolders: folder, canSelectFiles: !folder })))[0].fsPath;
  const items: (QuickPickItem & { choose?: () => string | Promise<string> })[] = [
    ...found.map(({ kind, path }) => ({
      label: `$(${path === workbench.model.path() ? 'check' : 'globe'}) ${plainLabel(modelName(path))}`,
      description: plainLabel(`${KINDS[kind]}, ${displayName(Uri.file(path))}`),
      choose: () => path,
    })),
    { label: '', kind: QuickPickItemKind.Separator },
    { label: '$(folder-opened) Browse for a model folder…', choose: () => browse('Select a model folder', true) },
    {
      label: '$(file) Browse for a moses.ini or a phrase table…',
      choose: () => browse('Select a moses.ini or a phrase table', false),
    },
  ];
  const picked = await answered(window.showQuickPick(items, { title: 'Select the model to translate with' }));
  const path = await answered(Promise.resolve(picked.choose?.()));
  await workbench.model.select(path);
  return path;
}
