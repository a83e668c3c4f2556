import { workspace, type Uri } from 'vscode';
import type { FstSize } from '../../../server/src/model/fst/buildFst';
import type { FstRequest } from '../../../server/src/model/fst/loadFst';
import { neighbours } from '../prompts/inputs';
import { chooseOutput } from '../prompts/outputs';
import { distinct, fileName, openFiles, sameFile } from '../workbench/files';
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

export function chooseFstOutput(input: Uri, stem: string): Promise<Uri> {
  return chooseOutput(input, `${stem}.fst.txt`);
}
