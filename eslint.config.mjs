import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Forbids `files` to import from the named layers of server/src, or the named packages. */
function layer(files, { layers, packages = [], typesAllowed = false }) {
  const message = 'Imports point one way: see docs/architecture.md.';
  const patterns = [{ regex: `^\\.\\.?/(.*/)?(${layers.join('|')})/`, message, allowTypeImports: typesAllowed }];
  if (packages.length > 0) patterns.push({ regex: `^(${packages.join('|')})$`, message });
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const editorPackages = ['vscode', 'vscode-language.*', 'vscode-jsonrpc.*'];

export default typescript.config(
  { ignores: ['dist/', '.cache/', '.vscode-test/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['client/src/**/*.{ts,tsx}', 'server/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
    },
  },
  layer(['server/src/engine/**'], {
    layers: ['formats', 'model', 'language', 'lsp', 'cli', 'client'],
    packages: [...editorPackages, 'node:fs.*'],
  }),
  layer(['server/src/formats/**'], { layers: ['model', 'language', 'lsp', 'cli', 'client'], packages: editorPackages }),
  layer(['server/src/model/**'], { layers: ['language', 'lsp', 'cli', 'client'], packages: editorPackages }),
  layer(['server/src/language/**'], { layers: ['lsp', 'cli', 'client'], packages: ['vscode'] }),
  layer(['server/src/lsp/**'], { layers: ['cli', 'client'], packages: ['vscode'] }),
  layer(['server/src/cli/**'], { layers: ['client'], packages: ['vscode'] }),
  // The client holds no MT logic: of the server it sees types, and the request names in lsp/protocol.
  layer(['client/src/**'], { layers: ['engine', 'formats', 'model', 'language', 'cli'], typesAllowed: true }),
);
