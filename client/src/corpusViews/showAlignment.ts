import { Uri, window } from 'vscode';
import { givenFiles } from '../prompts/inputs';
import { activeFile, sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { findFiles, mapFiles, roleOf, type FileSet } from './alignmentFiles';
import { AlignmentView } from './alignmentView';
import { modelFor } from './concordance';
import type { ChosenCorpus } from './concordanceCorpus';
import type { ScrollTogether } from './scrollTogether';

/** An argument of `phrasebench.showAlignment`: a line, from 1, of the corpus `files`, or else of the model's own. */
interface CorpusLine {
  model?: string;
  files?: ChosenCorpus;
  line: number;
}

export function registerShowAlignment(workbench: Workbench, scrolling: ScrollTogether): void {
  let view: AlignmentView | undefined;

  function viewOf(set: FileSet): AlignmentView {
    view?.panel.reveal();
    if (view) return view;
    view = new AlignmentView(workbench, scrolling, set);
    view.panel.onDidDispose(() => (view = undefined));
    return view;
  }

  async function filesOf({ model, files }: CorpusLine): Promise<FileSet> {
    if (!files) return findFiles(workbench, undefined, model);
    const { source, target, alignment } = files;
    return { files: mapFiles({ source, target, alignment }, (uri) => Uri.parse(uri)), originals: [] };
  }

  workbench.command('phrasebench.showAlignment', async (...args: unknown[]) => {
    const [first] = args;
    if (isCorpusLine(first)) {
      const set = await filesOf(first);
      return viewOf(set).show(set, { role: 'source', line: first.line - 1 });
    }
    const file = givenFiles(args)[0] ?? activeFile();
    const editors = [window.activeTextEditor ?? [], window.visibleTextEditors].flat();
    const line = editors.find(({ document }) => file && sameFile(document.uri, file))?.selection.active.line ?? 0;
    const set = await findFiles(workbench, file, await modelFor(workbench, file));
    return viewOf(set).show(set, { role: (file && roleOf(set, file)) ?? 'source', line });
  });
}

function isCorpusLine(argument: unknown): argument is CorpusLine {
  return typeof (argument as Partial<CorpusLine> | undefined)?.line === 'number';
}
