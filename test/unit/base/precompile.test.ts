import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { precompiled } from '../../../scripts/precompile.mjs';
import { scratchFolder } from '../../support';

const [first, other] = ['first', 'other'].map((word) => precompiled('tool', `console.log('${word}')`));
const BYTECODE = 'code/tool.bytecode';
const output = (files) => execFileSync(process.execPath, [join(scratchFolder(files), 'tool.js')], { encoding: 'utf8' });

it('a launcher runs the bytecode', () => {
  const edited = first['code/tool.js'].replace('first', 'later');
  expect(output({ ...first, 'code/tool.js': edited })).toBe('first\n');
});

it('a launcher runs the code when the bytecode is missing, cut short or of another build', () => {
  const { [BYTECODE]: bytecode, ...without } = first;
  expect(output(without)).toBe('first\n');
  expect(output({ ...without, [BYTECODE]: bytecode.subarray(0, -40) })).toBe('first\n');
  expect(output({ ...without, [BYTECODE]: other[BYTECODE] })).toBe('first\n');
});
