import { homedir } from 'node:os';
import { Uri, window, workspace } from 'vscode';
import { answered } from '../workbench/dismissed';
import { exists, fileName, nameParts, sibling } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Pair } from './inputs';

/** The folder for what is made from `input`: its own, if it has one. */
export function folderFor(input: Uri): Uri {
  if (input.scheme === 'file') return sibling(input, '.');
  return workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ?? Uri.file(homedir());
}

/** `train.align` becomes `train-2.align`, or the first such name that is free. */
async function freeName(taken: Uri): Promise<Uri> {
  // The editor knows an FST by both of its endings.
  const fst = /^(.+)\.(fst\.txt)$/.exec(fileName(taken));
  const { stem, ending } = fst ? { stem: fst[1], ending: fst[2] } : nameParts(taken);
  for (let number = 2; ; number++) {
    const uri = sibling(taken, `${stem}-${number}${ending && `.${ending}`}`);
    if (!(await exists(uri))) return uri;
  }
}

/** Where to write a result called `name`: beside `input`. A file that is there is replaced only if the user says so. */
export async function chooseOutput(input: Uri, name: string): Promise<Uri> {
  const wanted = Uri.joinPath(folderFor(input), name);
  if (input.scheme !== 'file') return answered(window.showSaveDialog({ title: 'Save the result', defaultUri: wanted }));
  if (!(await exists(wanted))) return wanted;
  const free = await freeName(wanted);
  const items = [
    { label: 'Keep both', description: plainLabel(`write ${fileName(free)}`), uri: free },
    { label: 'Replace', description: plainLabel(`overwrite ${name}`), uri: wanted },
  ];
  return (await answered(window.showQuickPick(items, { title: `${name} already exists`, ignoreFocusOut: true }))).uri;
}

/** `train.de` and `train.en` give `train.de-en` and `ending`. */
export function pairName([source, target]: Pair, ending: string): string {
  const [first, second] = [nameParts(source), nameParts(target)];
  const direction = first.ending === second.ending ? `-${second.stem}` : `.${first.ending}-${second.ending}`;
  return `${first.stem}${direction}.${ending}`;
}

/** `train.de` gives `train.MARK.de`, which keeps the language last, where tools look for it. */
export function markedName(uri: Uri, mark: string, ending = nameParts(uri).ending): string {
  return [nameParts(uri).stem, mark, ending].filter(Boolean).join('.');
}
