// Compiles a bundle ahead of time, which shortens the start of the command line and of each worker thread.
import { createHash } from 'node:crypto';
import { Script } from 'node:vm';

/**
 * The files that stand for the bundle `dist/NAME.js`: a launcher of that name, the code, and V8's bytecode for it.
 * The launcher works without the bytecode, and another version of V8 than this one ignores it.
 */
export function precompiled(name, bundle) {
  const [shebang = ''] = /^#!.*\n/.exec(bundle) ?? [];
  // V8 checks only the length of the source, so both files begin with its hash.
  const mark = `/* ${createHash('sha256').update(bundle).digest('hex').slice(0, 32)} */`;
  const code = `${mark}(function (require, module, exports, __dirname) {${bundle.slice(shebang.length)}\n})`;
  const launcher = `${shebang}const { existsSync, readFileSync } = require('node:fs');
const { Script } = require('node:vm');
const [filename, bytecode] = ['js', 'bytecode'].map((ending) => \`\${__dirname}/code/${name}.\${ending}\`);
const code = readFileSync(filename, 'utf8');
const saved = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const fits = saved?.toString('latin1', 0, ${mark.length}) === code.slice(0, ${mark.length});
const cachedData = fits ? saved.subarray(${mark.length}) : undefined;
new Script(code, { filename, cachedData }).runInThisContext()(require, module, exports, __dirname);
`;
  return {
    [`code/${name}.js`]: code,
    [`code/${name}.bytecode`]: Buffer.concat([Buffer.from(mark), new Script(code).createCachedData()]),
    [`${name}.js`]: launcher,
  };
}
