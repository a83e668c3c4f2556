import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Random } from '../../../server/src/engine/base/random';

/** A made-up language pair in which the adjective changes places and `ko` has no translation. */
export function toyCorpus(pairs: number, seed = 1) {
  const random = new Random(seed);
  const lines = Array.from({ length: pairs }, () => {
    const groups = Array.from({ length: 2 + random.below(2) }, () => [random.below(25), random.below(12)]);
    const name = (prefix, number) => prefix + String.fromCharCode(97 + number);
    return [
      groups.map(([noun, adjective]) => `${name('nom', noun)} ${name('adj', adjective)}`).join(' ko '),
      groups.map(([noun, adjective]) => `the ${name('big', adjective)} ${name('cat', noun)}`).join(' '),
    ];
  });
  return { source: lines.map(([line]) => `${line}\n`).join(''), target: lines.map(([, line]) => `${line}\n`).join('') };
}

/** The text of each file in a folder, by its relative path, leaving out caches. */
export function contentsOf(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const names = files.map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll('\\', '/'));
  const kept = names.filter((name) => !/(^|\/)cache\//.test(name)).sort();
  return Object.fromEntries(kept.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}
