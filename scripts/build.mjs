// Bundles everything that ships into dist/: the command line, the servers, the extension, its webviews and the sample.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { thirdPartyNotices } from './notices.mjs';
import { writeSample } from './sample.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const common = { absWorkingDir: root, bundle: true, metafile: true, write: false, logLevel: 'warning' };

/** Each client/src/webviews/NAME/main.tsx becomes dist/webviews/NAME.js, and the styles that it imports NAME.css. */
function webviewEntries() {
  const folder = join(root, 'client/src/webviews');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .map((name) => ({ in: join(folder, name, 'main.tsx'), out: name }))
    .filter((entry) => existsSync(entry.in));
}

/** Leaves an unchanged file alone, so that a build does not disturb a process that is loading it. */
function writeIfChanged(path, content) {
  const bytes = Buffer.from(content);
  if (existsSync(path) && readFileSync(path).equals(bytes)) return;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, bytes, { mode: bytes.toString('latin1', 0, 2) === '#!' ? 0o755 : 0o644 });
}

const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: {
      cli: 'server/src/cli/main.ts',
      worker: 'server/src/model/workers/worker.ts',
      server: 'server/src/lsp/main.ts',
      engineHost: 'server/src/lsp/host/main.ts',
      extension: 'client/src/extension.ts',
    },
    outdir: 'dist',
    platform: 'node',
    target: 'node20',
    mainFields: ['module', 'main'],
    external: ['vscode'],
  }),
  build({ ...common, entryPoints: webviewEntries(), outdir: 'dist/webviews', target: 'es2022', minify: true }),
]);

for (const file of bundles.flatMap((bundle) => bundle.outputFiles)) writeIfChanged(file.path, file.contents);
const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
writeIfChanged(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root, inputs));

await import('./modelSchema.mjs');

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (modified('dist/sample/README.md') <= Math.max(modified('scripts/sample.mjs'), modified('package-lock.json'))) {
  writeSample(join(root, 'dist/sample'));
}
