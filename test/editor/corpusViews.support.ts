import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { vi } from 'vitest';
import { cli } from '../support';
import type { Editor } from './support/editor';

/** `files` and the folder `model` that `train` makes of them, as files for a workspace. */
export function trainedFiles(files: Record<string, string | Uint8Array>, args: string[]) {
  const cwd = mkdtempSync(join(tmpdir(), 'phrasebench-test-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const { status, stderr } = cli(['train', ...args, '--model', 'model', '--threads', '1'], { cwd });
    if (status !== 0) throw new Error(stderr);
    const made = readdirSync(join(cwd, 'model')).map((name) => `model/${name}`);
    const model = made.filter((name) => statSync(join(cwd, name)).isFile());
    return { ...files, ...Object.fromEntries(model.map((name) => [name, readFileSync(join(cwd, name))])) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The page of this name, whatever other webviews are open. */
export function viewOf(editor: Editor, name: string): Promise<Frame> {
  return vi.waitFor(
    async () => {
      for (const frame of editor.page.frames()) {
        if (await frame.locator(`body[data-page=${name}]`).count()) return frame;
      }
      throw new Error(`The ${name} view is not open.`);
    },
    { timeout: 60_000, interval: 250 },
  );
}

export async function goToLine(editor: Editor, line: number) {
  await editor.press('Control+G');
  await editor.filter(`:${line}`);
  await editor.row(`line ${line}`).waitFor();
  await editor.press('Enter');
  await editor.statusItem(`Ln ${line},`).waitFor();
}

export async function clickCell(view: Frame, source: number, target: number) {
  const { height: cell } = await view.locator('.source.words div').first().boundingBox();
  await view.locator('.matrix svg').click({ position: { x: (target + 0.5) * cell, y: (source + 0.5) * cell } });
}
