import { commands, window, type TextEditor, type Uri } from 'vscode';
import { givenFiles, pickFile } from '../prompts/inputs';
import { answered } from '../workbench/dismissed';
import { activeFile, fileName, openFiles } from '../workbench/files';
import { plainMessage } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { FST_LANGUAGE } from './columns';
import { fstsNear, isFst } from './fstFiles';
import { Graphviz } from './graphviz';
import { FstViewer } from './viewer';

/** The open viewers, one for each file, and the commands that lead to them. */
export class FstViewers {
  private readonly viewers = new Map<string, FstViewer>();
  private readonly graphviz: Graphviz;

  constructor(private readonly workbench: Workbench) {
    this.graphviz = workbench.own(new Graphviz(workbench.context.asAbsolutePath('dist/graphviz.js')));
    workbench.command('phrasebench.openFstViewer', async (...args: unknown[]) => {
      // Any file may be an FST, whatever its name.
      this.open(givenFiles(args)[0] ?? activeFile() ?? (await this.machineAtHand(args)));
    });
    workbench.command('phrasebench.shortestPath', async (...args: unknown[]) => {
      this.open(await this.machineAtHand(args)).run();
    });
    workbench.command('phrasebench.runInputThroughFst', async (...args: unknown[]) => {
      const editor = window.activeTextEditor;
      const value =
        editor && !isFst(editor.document.uri) ? editor.document.getText(editor.selection).split(/\r?\n/)[0] : '';
      const uri = await this.machineAtHand(args);
      const prompt = plainMessage(`The input for ${fileName(uri)}: words with spaces between them, or characters`);
      const input = await answered(window.showInputBox({ title: 'Run Input Through FST', prompt, value }));
      this.open(uri).run(input);
    });
    this.getReadyAtFirstFst();
  }

  open(uri: Uri): FstViewer {
    const key = uri.toString();
    let viewer = this.viewers.get(key);
    if (viewer) {
      viewer.panel.reveal(undefined, true);
      // Not every file system tells of changes.
      viewer.reload();
    } else {
      viewer = new FstViewer(this.workbench, uri, this.graphviz, (saved) => this.openWithText(saved));
      this.viewers.set(key, viewer);
      viewer.panel.onDidDispose(() => this.viewers.delete(key));
    }
    return viewer;
  }

  /** Shows a machine that has just been written. */
  async openWithText(uri: Uri): Promise<FstViewer> {
    const viewer = this.viewers.get(uri.toString());
    await commands.executeCommand('vscode.open', uri, { preview: false, viewColumn: viewer?.textColumn() });
    return this.open(uri);
  }

  private async machineAtHand(args: readonly unknown[]): Promise<Uri> {
    const active = activeFile();
    const viewed = [...this.viewers.values()].find(({ panel }) => panel.active)?.uri;
    const clear = givenFiles(args)[0] ?? viewed ?? (active && isFst(active) ? active : undefined);
    return clear ?? pickFile('Choose the FST', active ? await fstsNear(active) : openFiles().filter(isFst));
  }

  /** Starts Graphviz and, by an empty job, the engine, so that the viewer's first picture need not wait for them. */
  private getReadyAtFirstFst(): void {
    const notice = (editor: TextEditor | undefined): void => {
      if (editor?.document.languageId !== FST_LANGUAGE) return;
      listener.dispose();
      this.graphviz.start();
      this.workbench.runJob('phrasebench/fst/closeView', { view: '' }, {}).catch(() => undefined);
    };
    const listener = this.workbench.own(window.onDidChangeActiveTextEditor(notice));
    // The language client starts at the end of activation.
    setTimeout(() => notice(window.activeTextEditor));
  }
}
