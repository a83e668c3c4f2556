/** Finds the files that a command should work on, and asks only when that is not clear. */
import { FileType, QuickPickItemKind, Uri, window, workspace, type QuickPickItem } from 'vscode';
import { answered } from '../workbench/dismissed';
import {
  activeFile,
  displayName,
  distinct,
  fileName,
  nameParts,
  openFiles,
  sameFile,
  sibling,
} from '../workbench/files';
import { plainLabel } from '../workbench/plainText';

export type Pair = [Uri, Uri];

/** The files in a command's arguments: a menu gives the one clicked, and the Explorer adds all that are selected. */
export function givenFiles([clicked, selected]: readonly unknown[]): Uri[] {
  const all: unknown[] = Array.isArray(selected) && selected.length > 0 ? selected : [clicked];
  return all.filter((each) => each instanceof Uri);
}

export function fileItem(uri: Uri): QuickPickItem & { uri: Uri } {
  const folder = displayName(uri).slice(0, -fileName(uri).length - 1);
  return { label: `$(file) ${plainLabel(fileName(uri))}`, description: plainLabel(folder), uri };
}

export async function browse(title: string, near?: Uri, many = false): Promise<Uri[]> {
  const defaultUri = near?.scheme === 'file' ? sibling(near, '.') : undefined;
  return answered(window.showOpenDialog({ title, defaultUri, canSelectMany: many }));
}

/** Asks for a file among `likely` ones and the open ones, or from the disk. `others` already have a part to play. */
export async function pickFile(title: string, likely: Uri[] = [], others: Uri[] = []): Promise<Uri> {
  const offered = distinct([...likely, ...openFiles()]).filter((uri) => !others.some((other) => sameFile(other, uri)));
  const items: (QuickPickItem & { uri?: Uri })[] = [
    ...offered.map(fileItem),
    { label: '', kind: QuickPickItemKind.Separator },
    { label: '$(folder-opened) Browse…', alwaysShow: true },
  ];
  const picked = offered.length > 0 ? await answered(window.showQuickPick(items, { title })) : undefined;
  return picked?.uri ?? (await browse(title, others[0]))[0];
}

/** The file that a command was called on, or else the active one. */
export async function oneFile(args: readonly unknown[], title: string): Promise<Uri> {
  return givenFiles(args)[0] ?? activeFile() ?? pickFile(title);
}

/** The files in the same folder as `uri`, itself left out. */
export async function neighbours(uri: Uri): Promise<Uri[]> {
  if (uri.scheme !== 'file') return [];
  const entries = await workspace.fs.readDirectory(sibling(uri, '.')).then(undefined, () => []);
  return entries
    .filter(([name, type]) => type & FileType.File && name !== fileName(uri))
    .map(([name]) => sibling(uri, name));
}

/** The files that differ from `uri` in their ending alone, as `train.en` from `train.de`. */
export async function counterparts(uri: Uri): Promise<Uri[]> {
  return (await neighbours(uri)).filter((other) => nameParts(other).stem === nameParts(uri).stem);
}

/**
 * Two files that belong together, in no certain order: the two selected, the two on screen, one and its only
 * counterpart, or the two that are open. `roles` name them in the questions that are left.
 */
export async function twoFiles(
  args: readonly unknown[],
  roles: [string, string],
  excluding: (uri: Uri) => boolean = () => false,
): Promise<Pair> {
  const suitable = (uris: (Uri | undefined)[]): Uri[] => uris.filter((uri): uri is Uri => !!uri && !excluding(uri));
  const [given, visible, open] = [givenFiles(args), openFiles('visible'), openFiles()].map(suitable);
  if (given.length === 2) return [given[0], given[1]];
  const [first] = suitable([...given, activeFile(), ...visible]);
  if (!first || given.length > 2) return pickPair(roles, given);
  const isPair = (uris: Uri[]): boolean => uris.length === 2 && uris.some((uri) => sameFile(uri, first));
  const alike = suitable(await counterparts(first));
  const [a, b] = [visible, [first, ...alike], open].find(isPair) ?? [first];
  return [a, b ?? (await pickFile(`Choose the file that goes with ${fileName(first)}`, alike, [first]))];
}

export async function pickPair(roles: [string, string], likely: Uri[] = []): Promise<Pair> {
  const first = await pickFile(`Choose the ${roles[0]}`, likely);
  return [first, await pickFile(`Choose the ${roles[1]}`, [...(await counterparts(first)), ...likely], [first])];
}
