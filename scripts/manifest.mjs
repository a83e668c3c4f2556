// Writes `contributes` in package.json from the files in client/contributes, one for each area of the extension.
// Lists are joined and objects merged, in the order of the file names.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

const folder = new URL('../client/contributes/', import.meta.url);
const manifestUrl = new URL('../package.json', import.meta.url);

function merge(into, from) {
  if (Array.isArray(into)) return [...into, ...from];
  if (typeof into !== 'object') return from;
  return Object.entries(from).reduce((all, [key, value]) => ({ ...all, [key]: merge(all[key], value) }), into);
}

const current = readFileSync(manifestUrl, 'utf8');
const contributes = readdirSync(folder)
  .filter((name) => name.endsWith('.json'))
  .sort()
  .map((name) => JSON.parse(readFileSync(new URL(name, folder), 'utf8')))
  .reduce(merge, {});
const wanted = `${JSON.stringify({ ...JSON.parse(current), contributes }, null, 2)}\n`;

if (wanted !== current && process.argv.includes('--check')) {
  console.error('package.json does not match client/contributes. Run `npm run manifest`.');
  process.exitCode = 1;
} else if (wanted !== current) {
  writeFileSync(manifestUrl, wanted);
}
