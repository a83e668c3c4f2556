import { randomBytes } from 'node:crypto';
import { Uri, ViewColumn, window, type Webview, type WebviewPanel } from 'vscode';
import type { Workbench } from './workbench';

export interface ViewOptions<FromView> {
  /** The folder under `client/src/webviews`. */
  name: string;
  /** What it throws is shown to the user, as for a command. */
  onMessage(message: FromView): unknown;
  /** Lets the page compile WebAssembly. */
  usesWasm?: boolean;
}

/** One of our pages in a webview. Users' text reaches it in messages only, and is never a part of its HTML. */
export class Page<ToView, FromView> {
  private waiting: ToView[] | undefined = [];

  constructor(
    workbench: Workbench,
    private readonly webview: Webview,
    options: ViewOptions<FromView>,
  ) {
    const folder = Uri.joinPath(workbench.context.extensionUri, 'dist', 'webviews');
    const asset = (ending: string): string =>
      webview.asWebviewUri(Uri.joinPath(folder, options.name + ending)).toString();
    const nonce = randomBytes(16).toString('hex');
    const policy = [
      "default-src 'none'",
      `style-src ${webview.cspSource}`,
      `script-src 'nonce-${nonce}'${options.usesWasm ? " 'wasm-unsafe-eval'" : ''}`,
    ];
    webview.options = { enableScripts: true, localResourceRoots: [folder] };
    webview.onDidReceiveMessage(async (message: FromView | 'ready') => {
      try {
        if (message === 'ready') this.flush();
        else await options.onMessage(message);
      } catch (error) {
        await workbench.messages.failure(error);
      }
    });
    webview.html = `<!DOCTYPE html>
      <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <link rel="stylesheet" href="${asset('.css')}">
        </head>
        <body><div id="root"></div><script nonce="${nonce}" src="${asset('.js')}"></script></body>
      </html>`;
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
