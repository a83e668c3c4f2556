import { window, workspace, type Uri } from 'vscode';
import type { FstSize } from '../../../server/src/model/fst/buildFst';
import type { FstRequest } from '../../../server/src/model/fst/loadFst';
import { neighbours } from '../prompts/inputs';
import { chooseOutput } from '../prompts/outputs';
import { answered } from '../workbench/dismissed';
import { distinct, exists, fileName, openFiles, sameFile, sibling } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { FST_LANGUAGE, kindOf } from './columns';

const FST_ENDING = /([.-]fst\.txt|\.att)(\.gz)?$/;

export function isFst(uri: Uri): boolean {
  const document = workspace.textDocuments.find((open) => sameFile(open.uri, uri));
  return document?.languageId === FST_LANGUAGE || FST_ENDING.test(uri.path);
}

/** `a` for `a.fst.txt`. */
export function fstStem(uri: Uri): string {
  return fileName(uri)
    .replace(FST_ENDING, '')
    .replace(/\.txt$/, '');
}

/** The FSTs that are open or in the folder of `uri`. */
export async function fstsNear(uri: Uri): Promise<Uri[]> {
  return distinct([...openFiles(), ...(await neighbours(uri))]).filter(isFst);
}

export async function fstRequest(workbench: Workbench, uri: Uri): Promise<FstRequest> {
  return { source: await workbench.files.source(uri), kind: kindOf(uri) };
}

export function describeSize(uri: Uri, { states, arcs }: FstSize): string {
  return `${fileName(uri)} has ${counted(states, 'state')} and ${counted(arcs, 'arc')}.`;
}

/** As `chooseOutput`, for `STEM.fst.txt`. A second copy is numbered before that ending, by which the editor knows it. */
export async function chooseFstOutput(input: Uri, stem: string): Promise<Uri> {
  const name = `${stem}.fst.txt`;
  const wanted = sibling(input, name);
  if (input.scheme !== 'file' || !(await exists(wanted))) return chooseOutput(input, name);
  let free = wanted;
  for (let number = 2; await exists(free); number++) free = sibling(input, `${stem}-${number}.fst.txt`);
  const items = [
    { label: 'Keep both', description: plainLabel(`write ${fileName(free)}`), uri: free },
    { label: 'Replace', description: plainLabel(`overwrite ${name}`), uri: wanted },
  ];
  return (await answered(window.showQuickPick(items, { title: `${name} already exists`, ignoreFocusOut: true }))).uri;
}
