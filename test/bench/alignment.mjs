// Prints the error rate of each aligner as a Markdown table.
// Usage, after `npm run build`: PHRASEBENCH_DATA=... node test/bench/alignment.mjs [SET...]
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const GOLD_SETS = {
  'xl-wa/es': ['train.en', 'train.es'],
  'xl-wa/nl': ['train.en', 'train.nl'],
  hansards: ['train.fr.gz', 'train.en.gz'],
};
const SETTINGS = [
  '',
  '--link-threshold 0.3',
  '--symmetrize grow-diag-final-and',
  '--symmetrize intersect',
  '--null-word none',
  ...['intersect', 'grow-diag', 'grow-diag-final-and'].map((name) => `--method diagonal --symmetrize ${name}`),
  ...['both', 'source', 'target', 'none'].map((side) => `--method model1 --null-word ${side}`),
];

const { positionals } = parseArgs({ allowPositionals: true });
const data = process.env.PHRASEBENCH_DATA;
if (data === undefined) throw new Error('Set PHRASEBENCH_DATA to the folder of corpora.');
const cli = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const words = (text) => text.match(/\S+/g) ?? [];
const run = (...args) => execFileSync(process.execPath, [cli, ...args, '-q'], { encoding: 'utf8', maxBuffer: 1 << 30 });

/** The error rate on the whole gold standard, and on its second half, on which no constant was chosen. */
function errorRates(set, settings) {
  const found = run('align', ...GOLD_SETS[set].map((name) => join(data, set, name)), ...words(settings)).split('\n');
  const gold = readFileSync(join(data, set, 'gold.align'), 'utf8')
    .trimEnd()
    .split('\n');
  const from = (first) => {
    let [hits, total] = [0, 0];
    for (let pair = first; pair < gold.length; pair++) {
      const [links, right] = [words(found[pair]), words(gold[pair])];
      for (const link of links) hits += right.includes(link) ? 2 : Number(right.includes(link.replace('-', '?')));
      total += links.length + right.filter((link) => link.includes('-')).length;
    }
    return (100 * (1 - hits / total)).toFixed(2);
  };
  return `${from(0)} (${from(gold.length >> 1)})`;
}

const sets = positionals.length > 0 ? positionals : Object.keys(GOLD_SETS);
const row = (cells) => console.log(`| ${cells.join(' | ')} |`);
row(['Options', ...sets]);
row(Array(sets.length + 1).fill('---'));
for (const settings of SETTINGS) {
  row([settings ? `\`${settings}\`` : 'Default', ...sets.map((set) => errorRates(set, settings))]);
}
