// Bundles everything that ships into dist/: the command line, the servers, the extension, its webviews and the sample.
import { build } from 'esbuild';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { thirdPartyNotices } from './notices.mjs';
import { precompiled } from './precompile.mjs';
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

/** Large libraries that most runs never need. Each is a bundle of its own in dist/lib, so that start-up does not parse it. */
const ON_DEMAND = ['chardet', 'csv-parse', 'csv-parse/sync', 'gettext-parser', 'iconv-lite', 'saxes'];
const fileOf = (library) => `lib/${library.replace('/', '-')}`;

const quickStart = {
  name: 'quick-start',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${ON_DEMAND.join('|')})$`) }, ({ path }) => ({
      path: `./${fileOf(path)}.js`,
      external: true,
    }));
    // zod's index would bring in its messages in fifty languages.
    bundler.onLoad({ filter: /zod[\\/]v4[\\/]locales[\\/]index\.js$/ }, () => ({
      contents: "export { default as en } from './en.js';",
    }));
  },
};
const forNode = { ...common, outdir: 'dist', platform: 'node', target: 'node20' };

const bundles = await Promise.all([
  build({ ...forNode, entryPoints: ON_DEMAND.map((library) => ({ in: library, out: fileOf(library) })) }),
  build({
    ...forNode,
    plugins: [quickStart],
    supported: { 'dynamic-import': false },
    entryPoints: {
      cli: 'server/src/cli/main.ts',
      worker: 'server/src/model/workers/worker.ts',
      server: 'server/src/lsp/main.ts',
      engineHost: 'server/src/lsp/host/main.ts',
      extension: 'client/src/extension.ts',
      graphviz: 'client/src/fst/graphvizWorker.ts',
    },
    mainFields: ['module', 'main'],
    external: ['vscode'],
  }),
  build({ ...common, entryPoints: webviewEntries(), outdir: 'dist/webviews', target: 'es2022', minify: true }),
]);

for (const { path, text } of bundles.flatMap((bundle) => bundle.outputFiles)) {
  const name = basename(path, '.js');
  const files = ['cli', 'worker'].includes(name) ? precompiled(name, text) : { [basename(path)]: text };
  for (const [file, content] of Object.entries(files)) writeIfChanged(join(dirname(path), file), content);
}
const inputs = bundles.flatMap((bundle) => Object.keys(bundle.metafile.inputs));
writeIfChanged(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(root, inputs));

await import('./modelSchema.mjs');

const modified = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (modified('dist/sample/README.md') <= Math.max(modified('scripts/sample.mjs'), modified('package-lock.json'))) {
  writeSample(join(root, 'dist/sample'));
}
