import { Range, Selection, TextEditorRevealType, window, workspace, WorkspaceEdit } from 'vscode';
import { requireModel } from '../commands/selectModel';
import { oneFile } from '../prompts/inputs';
import { RunOptions } from '../prompts/runOptions';
import { fileName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

export function registerFillCommand(workbench: Workbench): void {
  workbench.command('phrasebench.fill', async (...args: unknown[]) => {
    const { messages } = workbench;
    const uri = await oneFile(args, 'Choose a PO or XLIFF file');
    const document = await workspace.openTextDocument(uri);
    const model = await requireModel(workbench, uri);
    const { name } = await workbench.files.source(uri);
    const options = new RunOptions(workbench.context, 'translate', uri).values();
    const { version } = document;
    const { edits, filled, unfilled } = await workbench.runJob(
      'phrasebench/fill',
      { model, name, text: document.getText(), options },
      { title: `Filling ${fileName(uri)}`, whenCancelled: 'The file is unchanged.' },
    );
    if (filled === 0) return unfilled === 0 && messages.inform(`${fileName(uri)} has no untranslated entries.`);

    const edit = new WorkspaceEdit();
    for (const { start, end, text } of edits) {
      edit.replace(uri, new Range(document.positionAt(start), document.positionAt(end)), text);
    }
    if (document.isClosed || document.version !== version || !(await workspace.applyEdit(edit))) {
      return messages.warn(
        `${fileName(uri)} is read-only or has changed since it was translated, so it was left alone.`,
      );
    }
    const first = document.positionAt(edits[0].start);
    const editor = await window.showTextDocument(document, { preview: false, selection: new Selection(first, first) });
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
    const entries = filled === 1 ? '1 entry' : `${filled.toLocaleString('en-US')} entries`;
    messages.inform(`Filled ${entries} of ${fileName(uri)}, marked for review. Undo takes them all back.`);
  });
}
