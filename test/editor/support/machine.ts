import type { ChildProcess } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Outside the checkout, so that every clone shares one copy of VS Code. */
export const cacheFolder = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'phrasebench');

export const WINDOW_SIZE = { width: 1280, height: 760 };

/** Makes menus and dialogs part of the page, where a test can click them, and keeps VS Code quiet and offline. */
const USER_SETTINGS = {
  'window.titleBarStyle': 'custom',
  'window.menuStyle': 'custom',
  'window.dialogStyle': 'custom',
  'files.simpleDialog.enable': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off' },
  'workbench.startupEditor': 'none',
  'workbench.editor.enablePreview': false,
  'workbench.editor.languageDetection': false,
  'workbench.editorLargeFileConfirmation': 1024,
  'workbench.reduceMotion': 'on',
  'workbench.enableExperiments': false,
  'chat.commandCenter.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
};

/** With `restricted`, a new folder opens in Restricted Mode. */
export function writeUserSettings(userData: string, restricted = false) {
  const settings = { ...USER_SETTINGS, 'security.workspace.trust.enabled': restricted };
  mkdirSync(join(userData, 'User'), { recursive: true });
  writeFileSync(join(userData, 'User', 'settings.json'), JSON.stringify(settings));
}

/** The first group of `pattern`, once a starting process has printed it. */
export function awaitOutput(child: ChildProcess, pattern: RegExp) {
  return new Promise<string>((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer) => {
      const match = pattern.exec((output += chunk));
      if (match) resolve(match[1]);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('error', reject).once('exit', () => reject(new Error(`${child.spawnfile} stopped:\n${output}`)));
  });
}

/** Ends a process that was spawned `detached`, with all that it started. */
export async function stopGroup(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = new Promise((resolve) => child.once('exit', resolve));
  if (process.platform === 'win32') child.kill();
  else process.kill(-child.pid, 'SIGKILL');
  await exited;
}
