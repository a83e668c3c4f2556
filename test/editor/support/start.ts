import { execFileSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { findChromium, startInBrowser, type InBrowser } from './browser';
import { findDesktop, prepareDesktop, type OnDesktop } from './desktop';

declare module 'vitest' {
  interface ProvidedContext {
    /** Null where neither kind of VS Code can be had. */
    vscode: InBrowser | OnDesktop | null;
  }
}

/** Packages the extension and installs it into a real VS Code, once for all the test files. */
export default async function start(project: TestProject) {
  const desktop = await findDesktop();
  const chromium = findChromium();
  if (!desktop && !chromium) return project.provide('vscode', null);

  const home = realpathSync(mkdtempSync(join(tmpdir(), 'phrasebench-editor-')));
  const vsix = join(home, 'phrasebench.vsix');
  execFileSync(process.execPath, ['scripts/package.mjs', vsix], { stdio: ['ignore', 'ignore', 'inherit'] });
  const { vscode, stop } = desktop ? prepareDesktop(desktop, home, vsix) : await startInBrowser(chromium, home, vsix);
  project.provide('vscode', vscode);
  return async () => {
    await stop();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
}
