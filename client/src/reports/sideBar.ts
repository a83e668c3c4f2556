import { basename } from 'node:path';
import { commands, Uri, window, workspace } from 'vscode';
import type { FoundCorpus } from '../../../server/src/model/overview/survey';
import { modelOf } from '../commands/selectModel';
import { train } from '../commands/train';
import { modelName } from '../views/statusBar';
import { answered } from '../workbench/dismissed';
import { displayName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { registerChartsView } from './chartsView';
import { modelRow } from './modelRows';
import { registerScoresView } from './scoresView';
import { icon, opening, Tree, type Row } from './tree';
import { WorkspaceOverview } from './workspaceOverview';

interface CorpusRow extends Row {
  files: Uri[];
}

export function registerSideBar(workbench: Workbench): void {
  const overview = new WorkspaceOverview(workbench);
  const models = new Tree(workbench, 'phrasebench.models', async () => {
    const found = (await overview.get()).models;
    const unborn = [...overview.runs.keys()].filter((path) => !found.some((model) => model.path === path));
    return [...found, ...unborn.map((path) => ({ kind: 'folder' as const, path }))].map((model) =>
      modelRow(model, model.path === workbench.model.path(), overview.runs.get(model.path)),
    );
  });
  const corpora = new Tree(workbench, 'phrasebench.corpora', async () => (await overview.get()).corpora.map(corpusRow));
  workbench.own(overview.onDidChange(() => [models, corpora].forEach((tree) => tree.redraw())));
  workbench.own(models.view.onDidChangeVisibility(({ visible }) => visible && overview.forget()));
  const scores = registerScoresView(workbench);
  registerChartsView(workbench, overview, [models.view, scores.view]);

  workbench.command('phrasebench.refreshModels', () => overview.forget());
  workbench.command('phrasebench.rerunStale', async (...args: unknown[]) =>
    rerunStale(workbench, await modelOf(workbench, args)),
  );
  workbench.command('phrasebench.trainOnCorpus', ({ files }: CorpusRow) =>
    commands.executeCommand('phrasebench.train', files[0], files),
  );
}

function corpusRow({ name, folder, files }: FoundCorpus): CorpusRow {
  const uri = Uri.file(folder);
  const isTop = workspace.workspaceFolders?.length === 1 && workspace.workspaceFolders[0].uri.fsPath === folder;
  const languages = files.flatMap(({ language }) => language ?? []).join(', ');
  const children = files.map(({ path }) => ({
    id: path,
    label: basename(path),
    iconPath: icon('file'),
    ...opening(path),
  }));
  return {
    id: files[0].path,
    label: name,
    description: [languages, isTop ? '' : displayName(uri)].filter(Boolean).join(' · '),
    tooltip: files.map(({ path }) => displayName(Uri.file(path))).join(', '),
    iconPath: icon('book'),
    contextValue: 'corpus',
    files: files.map(({ path }) => Uri.file(path)),
    ...(files.length === 1 ? opening(files[0].path) : { children }),
  };
}

async function rerunStale(workbench: Workbench, model: string): Promise<void> {
  const { request, cautions } = await workbench.runJob('phrasebench/retrainRequest', { model }, {});
  if (cautions.length > 0) {
    const question = `Run the stale stages of ${modelName(model)} again?`;
    await answered(window.showWarningMessage(question, { modal: true, detail: cautions.join('\n\n') }, 'Re-run'));
  }
  const { reusedStages } = await train(workbench, request);
  workbench.messages.log(`Stages that were up to date: ${reusedStages.join(', ') || 'none'}.`);
}
