// Trains a model on the built-in sample, translates its test set and prints BLEU, showing each command that it runs.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const folder = process.argv[2] ?? join(root, '.cache', 'demo');

function phrasebench(commandLine) {
  console.log(`\n$ phrasebench ${commandLine}`);
  const args = [join(root, 'dist', 'cli.js'), ...commandLine.split(' ')];
  const { status } = spawnSync(process.execPath, args, { cwd: folder, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

cpSync(join(root, 'dist', 'sample'), folder, { recursive: true });
console.log(`Working in ${relative('.', folder)}, on the TypeScript compiler's messages in German and English.`);

phrasebench('train train.de train.en --model model --dev-source dev.de --dev-reference dev.en');
phrasebench('translate test.de --model model --output test.translated.en');

const [source, translation, reference] = ['test.de', 'test.translated.en', 'test.en'].map((name) =>
  readFileSync(join(folder, name), 'utf8').split('\n'),
);
for (const line of [0, 1, 2]) {
  console.log(
    `\n  source       ${source[line]}\n  translation  ${translation[line]}\n  reference    ${reference[line]}`,
  );
}

phrasebench('score test.translated.en test.en');
