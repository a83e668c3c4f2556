import { workspace, type Uri } from 'vscode';
import type { FstKind } from '../../../server/src/formats/fst';
import type { FstSize } from '../../../server/src/model/fst/buildFst';
import type { FstRequest } from '../../../server/src/model/fst/loadFst';
import { neighbours } from '../prompts/inputs';
import { chooseOutput } from '../prompts/outputs';
import { distinct, exists, fileName, openFiles, sameFile, sibling } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';

export const FST_LANGUAGE = 'phrasebench-fst';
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

export function configuredKind(uri: Uri): FstKind | undefined {
  const kind = workspace.getConfiguration('phrasebench', uri).get<FstKind | 'auto'>('fst.kind');
  return kind === 'auto' ? undefined : kind;
}

export async function fstRequest(workbench: Workbench, uri: Uri): Promise<FstRequest> {
  return { source: await workbench.files.source(uri), kind: configuredKind(uri) };
}

export function describeSize(uri: Uri, { states, arcs }: FstSize): string {
  return `${fileName(uri)} has ${counted(states, 'state')} and ${counted(arcs, 'arc')}.`;
}

/** Where to write `STEM.fst.txt`. A second copy gets its number before that ending, by which the editor knows it. */
export async function chooseFstOutput(input: Uri, stem: string): Promise<Uri> {
  const chosen = await chooseOutput(input, `${stem}.fst.txt`);
  if (input.scheme !== 'file' || FST_ENDING.test(chosen.path)) return chosen;
  for (let number = 2; ; number++) {
    const free = sibling(chosen, `${stem}-${number}.fst.txt`);
    if (!(await exists(free))) return free;
  }
}
