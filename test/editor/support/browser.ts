/** VS Code's own server and workbench, from the npm package code-server, shown in a headless Chromium. */
import { execFileSync, execSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { awaitOutput, cacheFolder, stopGroup, WINDOW_SIZE, writeUserSettings } from './machine';

/** VS Code 1.100, the last that runs on Node 20. */
const CODE_SERVER_VERSION = '4.100.3';

export interface InBrowser {
  kind: 'browser';
  home: string;
  workbenchUrl: string;
  devToolsUrl: string;
}

export function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return process.env.PHRASEBENCH_CHROMIUM ?? onPath.find(existsSync);
}

/** Returns the server's script. No native module is built: the workbench runs without them, less search and terminals. */
function installCodeServer() {
  const folder = join(cacheFolder, `code-server-${CODE_SERVER_VERSION}`);
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  if (!existsSync(join(folder, 'installed'))) {
    console.error(`Installing code-server ${CODE_SERVER_VERSION} into ${folder}, once.`);
    mkdirSync(folder, { recursive: true });
    const manifest = { private: true, dependencies: { 'code-server': CODE_SERVER_VERSION } };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    for (const cwd of [folder, vscode, join(vscode, 'extensions')]) {
      execSync('npm install --omit=dev --ignore-scripts --no-audit --no-fund', { cwd, stdio: 'pipe' });
    }
    writeFileSync(join(folder, 'installed'), '');
  }
  return join(vscode, 'out/server-main.js');
}

export async function startInBrowser(chromiumPath: string, home: string, vsix: string) {
  const userData = join(home, 'user');
  writeUserSettings(userData);
  const server = [installCodeServer(), '--server-data-dir', join(home, 'server'), '--user-data-dir', userData];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  execFileSync(process.execPath, [...server, '--install-extension', vsix], { env, stdio: 'pipe' });

  const serverFlags = '--host 127.0.0.1 --port 0 --without-connection-token --accept-server-license-terms';
  const workbenchFlags = '--telemetry-level off';
  const chromiumFlags = [
    ...['--headless', '--disable-gpu', '--disable-dev-shm-usage', '--no-first-run', '--remote-debugging-port=0'],
    ...['--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    `--user-data-dir=${join(home, 'chromium')}`,
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const children = [
    spawn(process.execPath, [...server, ...`${serverFlags} ${workbenchFlags}`.split(' ')], { env, detached: true }),
    spawn(chromiumPath, [...chromiumFlags, 'about:blank'], { detached: true }),
  ];
  const stop = () => Promise.all(children.map(stopGroup));
  // Detached processes would outlive an interrupted run.
  process.once('exit', stop);
  const [port, devToolsUrl] = await Promise.all([
    awaitOutput(children[0], /listening on (\d+)\s/),
    awaitOutput(children[1], /DevTools listening on (\S+)\s/),
  ]);
  const vscode: InBrowser = { kind: 'browser', home, workbenchUrl: `http://localhost:${port}`, devToolsUrl };
  return { vscode, stop };
}

/** A new window on a folder or a .code-workspace file. */
export async function openInBrowser(
  { home, workbenchUrl, devToolsUrl }: InBrowser,
  workspace: string,
  restricted: boolean,
) {
  writeUserSettings(join(home, 'user'), restricted);
  const browser = await chromium.connectOverCDP(devToolsUrl);
  const [context] = browser.contexts();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const page = await context.newPage();
  await page.setViewportSize(WINDOW_SIZE);
  const kind = workspace.endsWith('.code-workspace') ? 'workspace' : 'folder';
  await page.goto(`${workbenchUrl}/?${kind}=${encodeURIComponent(workspace)}`, { timeout: 120_000 });
  const close = async () => {
    await page.close();
    await browser.close();
  };
  return { page, close };
}
