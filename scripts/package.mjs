// Packs the built extension into a .vsix: `node scripts/package.mjs [FILE]`. What goes in is listed in .vscodeignore.
import { createVSIX } from '@vscode/vsce';
import { fileURLToPath } from 'node:url';

await createVSIX({
  cwd: fileURLToPath(new URL('..', import.meta.url)),
  packagePath: process.argv[2],
  // The libraries are inside the bundles.
  dependencies: false,
  // The project has no public address that links could be rewritten to, and no licence of its own yet.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
  skipLicense: true,
});
