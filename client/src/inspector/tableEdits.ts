import { State } from 'vscode-languageclient/node';
import type { Workbench } from '../workbench/workbench';
import { announceModelChange } from './modelChanges';

/** Whole lines, relative to the file on disk. A changed line is one of each. */
export interface TableChanges {
  removed: string[];
  added: string[];
}

const unsaved = new Map<string, TableChanges>();

/**
 * Puts all the unsaved edits of a phrase table into effect, in place of those published before.
 * Call it with no changes after a save, a revert or a close: a saved table is then indexed afresh in the background.
 */
export function publishTableEdits(workbench: Workbench, path: string, changes: TableChanges): void {
  if (changes.removed.length + changes.added.length > 0) unsaved.set(path, changes);
  else unsaved.delete(path);
  // A table that cannot be read is reported by the next translation, which needs it.
  workbench.runJob('phrasebench/editTable', { path, ...changes }, {}).then(announceModelChange, () => undefined);
}

/** A restarted server knows nothing of the edits. */
export function republishAfterRestarts(workbench: Workbench): void {
  workbench.own(
    workbench.client.onDidChangeState(({ newState }) => {
      if (newState === State.Running)
        for (const [path, changes] of unsaved) publishTableEdits(workbench, path, changes);
    }),
  );
}
