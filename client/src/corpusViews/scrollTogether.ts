import { EventEmitter, Range, StatusBarAlignment, TextEditorRevealType, window, workspace } from 'vscode';
import type { TextEditor, Uri } from 'vscode';
import { filePairs } from '../inspector/pairs';
import { parallelText, reviewPair } from '../prompts/review';
import { openBeside, openFiles, sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

const KEY = 'scrollTogether';
/** For this many milliseconds after an editor was made to follow, its scrolling is taken for the result of that. */
const ECHO_TIME = 400;
const MOST_CORRECTIONS = 3;

interface Following {
  /** The line that should be at the top, and the one that was revealed to get it there. */
  wanted: number;
  aimed: number;
  corrections: number;
  time: number;
}

/** Keeps the same line at the top of parallel files: those that the user has paired, and those of the alignment view. */
export class ScrollTogether {
  alsoParallel: Uri[] = [];
  private readonly toggled = new EventEmitter<void>();
  readonly onDidToggle = this.toggled.event;
  private readonly following = new WeakMap<TextEditor, Following>();

  constructor(private readonly workbench: Workbench) {
    const item = workbench.own(window.createStatusBarItem('phrasebench.scrollTogether', StatusBarAlignment.Left));
    item.name = 'Phrasebench Scroll Together';
    item.text = '$(link) Scrolling together';
    item.tooltip = 'Parallel files scroll together. Click to let them scroll apart.';
    item.command = 'phrasebench.toggleScrollTogether';
    const showState = (): void => (this.isOn ? item.show() : item.hide());
    showState();
    workbench.own(this.toggled).event(showState);
    workbench.own(window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.scrolled(textEditor)));
    workbench.command('phrasebench.toggleScrollTogether', async () => {
      if (!this.isOn && !this.leader()) {
        const [source, target] = await reviewPair([], parallelText('Scroll Together'), []);
        await filePairs(workbench).pair(source, target);
        for (const file of [source, target]) {
          if (!openFiles('visible').some((shown) => sameFile(shown, file))) await openBeside(file);
        }
      }
      await this.toggle();
    });
  }

  get isOn(): boolean {
    return this.workbench.context.workspaceState.get(KEY, false);
  }

  async toggle(): Promise<void> {
    await this.workbench.context.workspaceState.update(KEY, !this.isOn);
    this.toggled.fire();
    const leader = this.leader();
    if (leader) this.scrolled(leader);
  }

  /** An editor that has a parallel one on screen: the active one, if it does. */
  private leader(): TextEditor | undefined {
    const editors = [window.activeTextEditor ?? [], window.visibleTextEditors].flat();
    return editors.find((editor) => this.partnersOf(editor).length > 0);
  }

  private partnersOf(editor: TextEditor): TextEditor[] {
    const { uri } = editor.document;
    const inView = this.alsoParallel.some((file) => sameFile(file, uri)) ? this.alsoParallel : [];
    const partners = [...filePairs(this.workbench).partnersOf(uri), ...inView].filter((file) => !sameFile(file, uri));
    return window.visibleTextEditors.filter(({ document }) => partners.some((file) => sameFile(file, document.uri)));
  }

  private scrolled(editor: TextEditor): void {
    const top = topLine(editor);
    if (!this.isOn || top === undefined) return;
    const echo = this.following.get(editor);
    if (echo && Date.now() - echo.time < ECHO_TIME) {
      // The margin counts rows on screen, so wrapped lines make the first aim miss.
      if (top === echo.wanted || echo.corrections === MOST_CORRECTIONS) return;
      const aimed = Math.max(echo.wanted, echo.aimed + echo.wanted - top);
      return this.reveal(editor, { ...echo, aimed, corrections: echo.corrections + 1 });
    }
    for (const partner of this.partnersOf(editor)) {
      if (topLine(partner) === top) continue;
      this.reveal(partner, { wanted: top, aimed: top + marginOf(partner), corrections: 0 });
    }
  }

  private reveal(editor: TextEditor, aim: Omit<Following, 'time'>): void {
    this.following.set(editor, { ...aim, time: Date.now() });
    editor.revealRange(new Range(aim.aimed, 0, aim.aimed, 0), TextEditorRevealType.AtTop);
  }
}

const topLine = (editor: TextEditor): number | undefined => editor.visibleRanges.at(0)?.start.line;

/** The rows that VS Code leaves above a line that it reveals at the top. */
function marginOf({ document }: TextEditor): number {
  const settings = workspace.getConfiguration('editor', document);
  const sticky = settings.get<boolean>('stickyScroll.enabled') ? settings.get('stickyScroll.maxLineCount', 0) : 0;
  return Math.max(sticky, settings.get('cursorSurroundingLines', 0));
}
