import { dirname } from 'node:path';
import { TreeItemCollapsibleState, Uri, type ThemeIcon } from 'vscode';
import type { Progress } from '../../../server/src/model/job';
import type { FileStatus, InputStatus, ModelStatus, StageStatus } from '../../../server/src/model/overview/modelStatus';
import type { ModelOverview } from '../../../server/src/model/overview/overview';
import { modelName } from '../views/statusBar';
import { displayName } from '../workbench/files';
import { counted } from '../workbench/wording';
import { settingsOf } from './history';
import { stageAt } from './progressStage';
import { icon, opening, settingRows, type Row } from './tree';

/** A training or tuning that this window has started. */
export interface Run {
  kind: 'training' | 'tuning';
  progress?: Progress;
}

const RUNNING = icon('loading~spin');
const STALE = icon('warning', 'list.warningForeground');
const DONE = icon('check', 'testing.iconPassed');
const EDITED = icon('edit', 'list.warningForeground');
const BROKEN = icon('error', 'list.errorForeground');

const ROLES = new Map([
  ['devSource', 'dev source'],
  ['devReferences', 'dev reference'],
  ['devBitext', 'dev set'],
  ['monolingual', 'more target text'],
]);

const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');

export function modelRow({ kind, path, status, problem }: ModelOverview, isActive: boolean, run?: Run): Row {
  const stale = status?.stages.filter((stage) => stage.stale).length ?? 0;
  const activity = run?.kind ?? (status?.busy ? 'running elsewhere' : undefined);
  const state = activity ?? (problem ? 'unreadable' : stale > 0 && `${stale} stale`);
  const about = {
    folder: status?.evaluation && `BLEU ${status.evaluation.bleu.score.toFixed(2)}`,
    moses: 'Moses model',
    table: 'phrase table',
  };
  const folder = displayName(Uri.file(path));
  const row: Row = {
    id: path,
    model: path,
    label: modelName(path),
    description: joined(state, isActive && 'active', about[kind]),
    tooltip: joined(folder, isActive && 'the active model', stale > 0 && `${counted(stale, 'stage')} to run again`),
    iconPath: activity ? RUNNING : problem ? BROKEN : icon('globe', isActive ? 'textLink.foreground' : undefined),
    contextValue: `model ${kind}${isActive ? '' : ' inactive'}${activity ? '' : ' idle'}${stale > 0 ? ' stale' : ''}`,
  };
  if (kind !== 'folder') return { ...row, ...opening(path) };
  if (problem) {
    const { message, remedy, file = dirname(path) } = problem;
    const tooltip = `${message} ${remedy ?? ''}`;
    return {
      ...row,
      children: [{ id: 'problem', label: 'model.json', description: message, tooltip, ...opening(file) }],
    };
  }
  const children = status ? partRows(status, run) : [firstRunRow(run)];
  return { ...row, children, ...((isActive || run) && { collapsibleState: TreeItemCollapsibleState.Expanded }) };
}

function inWords({ stage, fraction, detail }: Progress = { stage: 'Starting' }): string {
  return `${stage}${fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`}${detail ? `, ${detail}` : ''}`;
}

/** A model that is being made has no record of its stages yet. */
function firstRunRow(run: Run | undefined): Row {
  return { id: 'first', label: inWords(run?.progress), description: 'running', iconPath: RUNNING };
}

function partRows(status: ModelStatus, run: Run | undefined): Row[] {
  const running = run && (run.kind === 'tuning' ? 'weights' : stageAt(run.progress));
  const [changed, missing] = ['changed', 'missing'].map((wanted) =>
    status.inputs.filter(({ state }) => state === wanted),
  );
  return [
    {
      id: 'inputs',
      label: 'Inputs',
      description: joined(
        ...changed.map(({ name }) => `${name} changed`),
        ...missing.map(({ name }) => `${name} missing`),
      ),
      iconPath: icon('files'),
      children: status.inputs.map(inputRow),
    },
    ...status.stages.map((stage) =>
      stageRow(stage, status, stage.name === running ? inWords(run?.progress) : undefined),
    ),
    {
      id: 'settings',
      label: 'Settings',
      iconPath: icon('settings'),
      children: settingRows(settingsOf(status.options)),
    },
  ];
}

function stageRow({ name, title, stale, files }: StageStatus, status: ModelStatus, progress: string | undefined): Row {
  const edited = files.some(({ state }) => state === 'changed') && 'edited';
  const retuned = name === 'weights' && status.hasOwnWeights && 'tuned or edited since';
  const [iconPath, description]: [ThemeIcon, string] = progress
    ? [RUNNING, `running: ${progress}`]
    : stale
      ? [STALE, `stale: ${stale}`]
      : [DONE, joined('done', edited, retuned)];
  return {
    id: `stage ${name}`,
    label: title,
    description,
    tooltip: `${title}, ${description}`,
    iconPath,
    children: files.map((file) => fileRow(file, joined(file.state === 'changed' && 'edited', sizeOf(file)))),
  };
}

function inputRow(input: InputStatus, index: number): Row {
  const state = { same: undefined, changed: 'changed', missing: 'missing', unsaved: 'was unsaved' }[input.state];
  return { ...fileRow(input, joined(state, ROLES.get(input.role) ?? input.role)), id: String(index) };
}

function fileRow({ name, path, state }: FileStatus, description: string): Row {
  return {
    id: name,
    label: name,
    description,
    tooltip: path ?? name,
    iconPath: state === 'missing' ? BROKEN : state === 'changed' ? EDITED : icon('file'),
    ...(path !== undefined && state !== 'missing' && opening(path)),
  };
}

function sizeOf({ bytes }: FileStatus): string {
  if (bytes === undefined) return 'missing';
  const power = Math.min(3, Math.floor(Math.log10(bytes || 1) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${['B', 'kB', 'MB', 'GB'][power]}`;
}
