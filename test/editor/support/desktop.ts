/** Desktop VS Code, from @vscode/test-electron, driven through the same DevTools protocol as the browser. */
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { awaitOutput, cacheFolder, stopGroup, WINDOW_SIZE, writeUserSettings } from './machine';

/** The same release as in the browser, so that one set of selectors serves both. */
const VSCODE_VERSION = '1.100.3';

export interface OnDesktop {
  kind: 'desktop';
  home: string;
  executable: string;
}

/** The executable, if this machine has a screen and VS Code is named, cached or can be downloaded. */
export async function findDesktop() {
  const { PHRASEBENCH_VSCODE: wanted, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (wanted) return wanted === 'browser' ? undefined : wanted;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return undefined;
  try {
    return await downloadAndUnzipVSCode({ version: VSCODE_VERSION, cachePath: cacheFolder });
  } catch (error) {
    console.error(`Desktop VS Code could not be downloaded (${error}); trying code-server.`);
    return undefined;
  }
}

function profileFlags(home: string, restricted = false) {
  const userData = mkdtempSync(join(home, 'u'));
  writeUserSettings(userData, restricted);
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return [`--user-data-dir=${userData}`, `--extensions-dir=${join(home, 'extensions')}`, ...sandbox];
}

export function prepareDesktop(executable: string, home: string, vsix: string) {
  // On Windows the command is a batch file, which only a shell can run.
  const shell = process.platform === 'win32';
  const [command, ...args] = [
    resolveCliPathFromVSCodeExecutablePath(executable),
    ...profileFlags(home),
    `--install-extension=${vsix}`,
  ].map((word) => (shell ? `"${word}"` : word));
  execFileSync(command, args, { shell, stdio: 'pipe' });
  const vscode: OnDesktop = { kind: 'desktop', home, executable };
  return { vscode, stop: async () => undefined };
}

/** A new window on a folder or a .code-workspace file. */
export async function openOnDesktop({ home, executable }: OnDesktop, workspace: string, restricted: boolean) {
  const flags = ['--remote-debugging-port=0', '--skip-welcome', '--skip-release-notes'];
  // In a terminal of VS Code this variable is set, and would make the executable a plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(executable, [...profileFlags(home, restricted), ...flags, workspace], { env, detached: true });
  const browser = await chromium.connectOverCDP(await awaitOutput(child, /DevTools listening on (\S+)\s/));
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent('page'));
  await page.setViewportSize(WINDOW_SIZE);
  const close = async () => {
    await browser.close();
    await stopGroup(child);
  };
  return { page, close };
}
