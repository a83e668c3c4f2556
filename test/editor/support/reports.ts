import { vi } from 'vitest';
import type { Editor } from './editor';

/** The webview that holds `selector`. The side bar's charts are one too, so there may be several in sight. */
export function pageOf(editor: Editor, selector: string) {
  return vi.waitFor(
    async () => {
      for (const frame of editor.page.frames().slice(1)) {
        if (await frame.locator(selector).first().isVisible()) return frame;
      }
      throw new Error(`No webview shows ${selector}.`);
    },
    { timeout: 60_000, interval: 250 },
  );
}

export function sideBarRow(editor: Editor, text: string | RegExp) {
  return editor.page.locator('.sidebar .monaco-list-row', { hasText: text }).first();
}
