/** Which files the alignment view shows: those that the user has chosen, or else those that can be found. */
import { QuickPickItemKind, Uri, window, type QuickPickItem } from 'vscode';
import type { AlignmentFiles, FileRole } from '../../../server/src/model/alignmentView/files';
import type { PairFiles } from '../../../server/src/model/alignmentView/pairReader';
import { filePairs } from '../inspector/pairs';
import { browse, counterparts, fileItem, neighbours, pickPair } from '../prompts/inputs';
import { review, type Field } from '../prompts/review';
import { answered } from '../workbench/dismissed';
import { displayName, distinct, exists, fileName, nameParts, openFiles, sameFile, sibling } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

const KEY = 'alignmentFiles';
const MOST_REMEMBERED = 20;

const ROLES: Record<FileRole, [label: string, detail: string]> = {
  source: ['Source text', 'Tokenised, a sentence to a line.'],
  target: ['Target text', 'Its translation.'],
  alignment: ['Alignment', 'The links that a click edits.'],
  forward: ['Forward links', 'Each target word has at most one.'],
  reverse: ['Reverse links', 'Each source word has at most one.'],
  gold: ['Gold links', 'Sure and possible links, to measure AER against.'],
  aligner: ['Aligner', 'A saved aligner, which computes a direction that has no file.'],
};

export interface FileSet {
  files: AlignmentFiles<Uri>;
  /** The texts that a model's corpus was made from. They have the same lines. */
  originals: Uri[];
}

export function entriesOf<File>(files: AlignmentFiles<File>): [FileRole, File][] {
  return Object.entries(files).filter(([, file]) => file) as [FileRole, File][];
}

export function mapFiles<From, To>(files: AlignmentFiles<From>, change: (file: From) => To): AlignmentFiles<To> {
  return Object.fromEntries(entriesOf(files).map(([role, file]) => [role, change(file)]));
}

/** The part that a document plays. */
export function roleOf({ files, originals }: FileSet, uri: Uri): FileRole | undefined {
  const role = entriesOf(files).find(([, file]) => sameFile(file, uri))?.[0];
  return role ?? (originals.some((file) => sameFile(file, uri)) ? 'source' : undefined);
}

/** The files as the engine reads them, with their unsaved text. */
export async function engineFiles(workbench: Workbench, { files }: FileSet): Promise<PairFiles> {
  const sources = entriesOf(files).map(async ([role, uri]) => [role, await workbench.files.source(uri)] as const);
  const { source } = files;
  const escaped = source && fileName(source) === 'corpus.source' && (await exists(sibling(source, 'model.json')));
  return { files: Object.fromEntries(await Promise.all(sources)), escaped };
}

const remembered = ({ context }: Workbench): AlignmentFiles<string>[] => context.workspaceState.get(KEY, []);

export async function remember(workbench: Workbench, { files }: FileSet): Promise<void> {
  const chosen = mapFiles(files, String);
  const others = remembered(workbench).filter((old) =>
    old.alignment === undefined ? old.source !== chosen.source : old.alignment !== chosen.alignment,
  );
  await workbench.context.workspaceState.update(KEY, [chosen, ...others].slice(0, MOST_REMEMBERED));
}

/** The user's last choice for this alignment or text, without the files that have gone since. */
async function recall(workbench: Workbench, uri: Uri): Promise<AlignmentFiles<Uri> | undefined> {
  const chosen = remembered(workbench).find(({ source, target, alignment }) =>
    [source, target, alignment].includes(uri.toString()),
  );
  if (!chosen) return undefined;
  const files = mapFiles(chosen, (file) => Uri.parse(file));
  for (const [role, file] of entriesOf(files)) {
    if (await exists(file)) continue;
    if (role === 'source' || role === 'target') return undefined;
    delete files[role];
  }
  return files;
}

/** The files that belong with `file`, or without one those of `model`. What cannot be found is asked for. */
export async function findFiles(workbench: Workbench, file: Uri | undefined, model?: string): Promise<FileSet> {
  const known = filePairs(workbench).all;
  const pairs = known.map(({ source, target }) => ({ source: source.fsPath, target: target.fsPath }));
  const onDisk = file === undefined || file.scheme === 'file';
  const found = onDisk
    ? await workbench.runJob('phrasebench/findAlignmentFiles', { file: file?.fsPath, model, pairs }, {})
    : undefined;
  const files = mapFiles(found?.files ?? {}, (path) => Uri.file(path));
  const originals = Object.values(found?.originals ?? {}).map((path) => Uri.file(path));
  const key = files.alignment ?? file;
  const chosen = (file && (await recall(workbench, file))) ?? (key && (await recall(workbench, key)));
  if (chosen) {
    const isSameCorpus = String(chosen.source) === String(files.source);
    return {
      files: { ...chosen, alignment: chosen.alignment ?? files.alignment },
      originals: isSameCorpus ? originals : [],
    };
  }
  if (found?.complete) return { files, originals };

  const paired = file && known.find(({ source, target }) => sameFile(source, file) || sameFile(target, file));
  if (paired) return { files: { ...paired }, originals };
  const near = file ? [...(files.alignment ? [] : [file]), ...(await counterparts(file))] : [];
  const [source, target] = await pickPair(['tokenised source text', 'tokenised target text'], near);
  const set = { files: { ...files, source, target }, originals };
  return set.files.alignment ? remember(workbench, set).then(() => set) : changeFiles(workbench, set);
}

/** Lets the user change any of the files, and keeps the choice. */
export async function changeFiles(workbench: Workbench, old: FileSet): Promise<FileSet> {
  const files = { ...old.files };
  const fields = entriesOf(ROLES).map(([role, [label, detail]]): Field => ({
    label,
    detail,
    show: () => (files[role] ? displayName(files[role]) : 'none'),
    edit: async () => void (files[role] = await pickRole(role, files)),
  }));
  await review('The files of the alignment view', () => [{ label: '$(play) Show the alignment', value: true }], fields);
  const set = { files, originals: files.source === old.files.source ? old.originals : [] };
  await remember(workbench, set);
  return set;
}

export async function pickRole(role: FileRole, files: AlignmentFiles<Uri>): Promise<Uri | undefined> {
  const [title] = ROLES[role];
  const near = files.alignment ?? files.source;
  const isKin = (uri: Uri): number => Number(near && fileName(uri).startsWith(nameParts(near).stem.split('.')[0]));
  const beside = near ? (await neighbours(near)).sort((a, b) => isKin(b) - isKin(a)) : [];
  const canBeNone = role !== 'source' && role !== 'target' && files[role] !== undefined;
  const items: (QuickPickItem & { uri?: Uri; browses?: true })[] = [
    ...(canBeNone ? [{ label: '$(close) None' }] : []),
    { label: '$(folder-opened) Browse…', alwaysShow: true, browses: true },
    { label: '', kind: QuickPickItemKind.Separator },
    ...distinct([...openFiles(), ...beside]).map(fileItem),
  ];
  const picked = await answered(window.showQuickPick(items, { title }));
  return picked.browses ? (await browse(title, near))[0] : picked.uri;
}
