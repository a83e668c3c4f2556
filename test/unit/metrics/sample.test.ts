import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeSample } from '../../../scripts/sample.mjs';
import { fileLines, scratchFolder } from '../../support';

it('writes a parallel, credited sample with no line twice, the same each time', () => {
  const [folder, again] = [scratchFolder(), scratchFolder()];
  writeSample(folder);
  writeSample(again);
  const splits = (root: string, language: string) =>
    ['train', 'dev', 'test'].map((split) => fileLines(join(root, `${split}.${language}`)));
  const [german, english] = [splits(folder, 'de'), splits(folder, 'en')];

  expect(german.map((lines) => lines.length)).toEqual(english.map((lines) => lines.length));
  expect(german[0].length).toBeGreaterThan(1500);
  for (const lines of [german.flat(), english.flat()]) expect(new Set(lines).size).toBe(lines.length);
  expect(german.flat()[english.flat().indexOf('Identifier expected.')]).toMatch(/Bezeichner/);
  expect(splits(again, 'de')).toEqual(german);
  expect(readFileSync(join(folder, 'README.md'), 'utf8')).toMatch(/Microsoft[^]*Apache License 2\.0/);
});
