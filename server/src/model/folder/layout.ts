import { join, relative } from 'node:path';

/** The files of a model folder, besides `model.json` and those of the text model. See docs/models.md. */
export const MODEL_FILES = {
  mosesIni: 'moses.ini',
  phraseTable: 'phrase-table',
  reorderingTable: 'reordering-table',
  languageModel: 'lm.arpa',
  classModel: 'classes.arpa',
  operationModel: 'operations.arpa',
  sourceWords: 'source-words.tsv',
  targetWords: 'target-words.tsv',
  aligner: 'aligner.txt',
  corpusSource: 'corpus.source',
  corpusTarget: 'corpus.target',
  alignment: 'corpus.align',
  heldOutSource: 'held-out.source',
  heldOutReference: 'held-out.reference',
} as const;

/** Windows ignores case, and VS Code writes the drive in another than the shell does. `between` is for tests. */
export function isSamePath(a: string, b: string, between = relative): boolean {
  return between(a, b) === '';
}

/** Holds only what can be made again. */
export function cacheFolderOf(model: string): string {
  return join(model, 'cache');
}

/** Where a run writes until it has finished. */
export function unfinishedFolderOf(model: string): string {
  return join(cacheFolderOf(model), 'unfinished');
}

export function backupsFolderOf(model: string): string {
  return join(model, 'backups');
}
