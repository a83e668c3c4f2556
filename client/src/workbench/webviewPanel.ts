import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ViewColumn, window, type Webview, type WebviewPanel } from 'vscode';
import type { Workbench } from './workbench';

export interface ViewOptions<FromView> {
  /** The folder under `client/src/webviews`. */
  name: string;
  /** What it throws is shown to the user, as for a command. */
  onMessage(message: FromView): unknown;
}

/** VS Code in a browser now and then leaves a new webview blank. One that has not started by these times is loaded again. */
const RELOAD_MILLISECONDS = [8_000, 24_000];

/** One of our pages in a webview. Users' text reaches it in messages only, and is never a part of its HTML. */
export class Page<ToView, FromView> {
  private waiting: ToView[] | undefined = [];

  constructor(
    workbench: Workbench,
    private readonly webview: Webview,
    options: ViewOptions<FromView>,
  ) {
    // Inlined, because a webview fetches files through a service worker, and in a browser each new webview replaces that.
    const [style, script] = ['css', 'js'].map((ending) =>
      readFileSync(workbench.context.asAbsolutePath(`dist/webviews/${options.name}.${ending}`), 'utf8'),
    );
    const nonce = randomBytes(16).toString('hex');
    const policy = ["default-src 'none'", `style-src 'nonce-${nonce}'`, `script-src 'nonce-${nonce}'`];
    webview.options = { enableScripts: true, localResourceRoots: [] };
    let load = 0;
    webview.onDidReceiveMessage(async (message: FromView | string) => {
      try {
        if (typeof message !== 'string') await options.onMessage(message);
        // A page that is being replaced must not take the waiting messages with it.
        else if (message === `ready ${load}`) this.flush();
      } catch (error) {
        await workbench.messages.failure(error);
      }
    });
    const html = (): string => `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <style nonce="${nonce}">${style}</style>
        </head>
        <body data-page="${options.name}" data-load="${load}"><div id="root"></div><script nonce="${nonce}">${script}</script></body>
      </html>`;
    webview.html = html();
    const reload = (): void => {
      if (!this.waiting) return;
      load++;
      try {
        webview.html = html();
      } catch {
        // It has been closed.
      }
    };
    for (const delay of RELOAD_MILLISECONDS) setTimeout(reload, delay);
  }

  /** Messages sent before the page has started wait for it. */
  post(message: ToView): void {
    if (this.waiting) this.waiting.push(message);
    else void this.webview.postMessage(message);
  }

  private flush(): void {
    const waiting = this.waiting ?? [];
    this.waiting = undefined;
    for (const message of waiting) this.post(message);
  }
}

export interface PanelOptions<FromView> extends ViewOptions<FromView> {
  title: string;
  column?: ViewColumn;
  preserveFocus?: boolean;
}

/** Opens a page in an editor tab, beside the active one unless a column is given. It keeps its state while hidden. */
export function openPanel<ToView, FromView>(
  workbench: Workbench,
  options: PanelOptions<FromView>,
): { panel: WebviewPanel; page: Page<ToView, FromView> } {
  const { name, title, column = ViewColumn.Beside, preserveFocus } = options;
  const place = { viewColumn: column, preserveFocus };
  const panel = window.createWebviewPanel(`phrasebench.${name}`, title, place, { retainContextWhenHidden: true });
  return { panel, page: new Page(workbench, panel.webview, options) };
}
