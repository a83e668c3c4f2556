/** The built-in sample: the TypeScript compiler's messages in English and German. `node scripts/sample.mjs FOLDER` */
import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);

const HELD_OUT = { test: 150, dev: 150 };

const oneLine = (message) => message.normalize('NFC').replace(/\s+/g, ' ').trim();

/** Messages that differ only in case, punctuation or placeholders count as the same. */
const wordsOf = (message) => (message.toLowerCase().match(/\p{L}+/gu) ?? []).join(' ');

/** The translated messages, no two alike on either side, in an order that is shuffled but always the same. */
function messagePairs(typescript) {
  const german = require('typescript/lib/de/diagnosticMessages.generated.json');
  const pairs = Object.values(typescript.Diagnostics)
    .filter(({ key }) => Object.hasOwn(german, key))
    .map(({ key, message }) => ({
      rank: createHash('sha256').update(key).digest('hex'),
      de: oneLine(german[key]),
      en: oneLine(message),
    }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const seen = new Set();
  return pairs.filter(({ de, en }) => {
    const sides = [wordsOf(de), wordsOf(en)];
    if (sides[0] === sides[1] || sides.some((side) => side === '' || seen.has(side))) return false;
    for (const side of sides) seen.add(side);
    return true;
  });
}

function credit(version, splits) {
  const rows = Object.entries(splits).map(([name, pairs]) => `| \`${name}.de\`, \`${name}.en\` | ${pairs.length} |`);
  return `# Sample corpus

The messages of the TypeScript compiler in English and German, one to a line, as raw text.

| Files | Lines |
| --- | --- |
${rows.join('\n')}

The messages and their translations are copyright Microsoft Corporation. They come from the \`typescript\` package,
version ${version}, under the Apache License 2.0 (see LICENSE.txt). Phrasebench's build changed them as follows:
white space was made regular, repeated and untranslated messages were dropped, and the rest were shuffled and split.
`;
}

/** Writes train, dev and test files (`.de` and `.en`) into `folder`, with their credit and licence. */
export function writeSample(folder) {
  const typescript = require('typescript');
  const pairs = messagePairs(typescript);
  const splits = {
    train: pairs.slice(HELD_OUT.test + HELD_OUT.dev),
    dev: pairs.slice(HELD_OUT.test, HELD_OUT.test + HELD_OUT.dev),
    test: pairs.slice(0, HELD_OUT.test),
  };
  if (splits.train.length === 0) throw new Error(`typescript ${typescript.version} has too few translated messages.`);
  mkdirSync(folder, { recursive: true });
  for (const [name, split] of Object.entries(splits)) {
    for (const language of ['de', 'en']) {
      writeFileSync(join(folder, `${name}.${language}`), split.map((pair) => `${pair[language]}\n`).join(''));
    }
  }
  writeFileSync(join(folder, 'README.md'), credit(typescript.version, splits));
  copyFileSync(require.resolve('typescript/LICENSE.txt'), join(folder, 'LICENSE.txt'));
}

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  writeSample(process.argv[2] ?? 'dist/sample');
}
