import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, afterEach, beforeAll, inject } from 'vitest';
import { describeIf } from '../../support';
import { openInBrowser } from './browser';
import { openOnDesktop } from './desktop';
import { Editor } from './editor';

type Files = Record<string, string | Uint8Array>;

const vscode = inject('vscode');

export const describeInEditor = describeIf(
  vscode !== null,
  'install Chromium (`apt-get install chromium`, or name one in PHRASEBENCH_CHROMIUM), ' +
    'or set PHRASEBENCH_VSCODE to the executable of a desktop VS Code.',
);

/**
 * One window for the tests of the enclosing suite, on a new folder that holds `files`. If one of them is a
 * .code-workspace file, the window opens that. Editors and messages are closed after each test; files stay.
 */
export function useEditor(files: () => Files | Promise<Files>, { restricted = false } = {}) {
  const editor = new Editor();
  let close: () => Promise<void>;

  beforeAll(async () => {
    const folder = join(mkdtempSync(join(vscode.home, 'w')), 'workspace');
    const contents = await files();
    mkdirSync(folder);
    for (const [name, content] of Object.entries(contents)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    const workspace = join(folder, Object.keys(contents).find((name) => name.endsWith('.code-workspace')) ?? '');
    const window = await (vscode.kind === 'browser'
      ? openInBrowser(vscode, workspace, restricted)
      : openOnDesktop(vscode, workspace, restricted));
    close = window.close;
    await editor.attach(window.page, folder);
  });

  afterEach(async ({ task }) => {
    if (task.result?.state === 'fail') {
      const path = `.cache/failures/${task.name.replace(/\W+/g, '-')}.png`;
      await editor.page.screenshot({ path });
      console.error(`The window at the failure: ${path}`);
    }
    await editor.reset();
  });

  afterAll(() => close?.());
  return editor;
}
