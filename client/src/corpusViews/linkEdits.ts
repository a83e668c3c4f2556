import { Position, Range, workspace, WorkspaceEdit, type TextDocument } from 'vscode';
import type { LineInsertion, LinkEdit, WordLink } from '../../../server/src/model/alignmentView/toggleLink';
import { fileName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { engineFiles, type FileSet } from './alignmentFiles';

/** Toggles a link in the editor's copy of the alignment file, as one step that Undo takes back. */
export async function editLink(workbench: Workbench, set: FileSet, pair: number, link: WordLink): Promise<void> {
  const uri = set.files.alignment;
  if (!uri) return;
  const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
  if (!document)
    return workbench.messages.warn(`VS Code does not let ${fileName(uri)} be edited: it may be too large.`);
  const { version } = document;
  const request = await engineFiles(workbench, set);
  // The edit must fit the editor's text, even if the file on disk is ahead of it.
  request.files.alignment = { name: fileName(uri), path: uri.fsPath, text: document.getText() };
  const changes = await workbench.runJob('phrasebench/toggleLink', { ...request, pair, link }, {});
  if (document.version !== version) return editLink(workbench, set, pair, link);
  const edit = new WorkspaceEdit();
  for (const change of changes) edit.replace(uri, ...placed(change, document));
  if (!(await workspace.applyEdit(edit))) workbench.messages.warn(`${fileName(uri)} could not be edited.`);
}

function placed(change: LinkEdit | LineInsertion, document: TextDocument): [Range, string] {
  if ('text' in change) return [document.validateRange(new Range(...change.from, ...change.to)), change.text];
  const at = document.validatePosition(new Position(change.line, 0));
  return [new Range(at, at), `${at.character > 0 ? '\n' : ''}${change.lines.join('\n')}\n`];
}
