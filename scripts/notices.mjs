// The licences of the libraries that are bundled into dist/, which must travel with them.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/** The package has no licence file, and holds two other projects compiled to WebAssembly. */
const VIZ_NOTICE = `Copyright (c) Michael Daines. Source and licence: https://github.com/mdaines/viz-js
It contains, in object code form and unchanged by Phrasebench:
- Graphviz, under the Eclipse Public License. Source and licence: https://graphviz.org
- Expat, under the MIT licence. Source and licence: https://libexpat.github.io`;

/** `inputs` are the paths, from `root`, of the files that went into the bundles. */
export function thirdPartyNotices(root, inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = new Set([...folders].map((folder) => noticeOf(resolve(root, folder))));
  const heading = 'Phrasebench bundles the libraries below. The sample corpus has its own notice, in sample/.\n';
  return [heading, ...[...notices].sort()].join(`\n${'='.repeat(80)}\n`);
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(resolve(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .map((file) => readFileSync(resolve(folder, file), 'utf8').trim());
  if (name === '@viz-js/viz') texts.push(VIZ_NOTICE);
  return `${[`${name} ${version} (${license})`, ...texts].join('\n\n')}\n`;
}
