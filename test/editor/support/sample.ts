import { readFileSync } from 'node:fs';

/** The built-in sample, as files for a workspace. */
export function sampleFiles() {
  const names = ['train', 'dev', 'test'].flatMap((set) => [`${set}.de`, `${set}.en`]);
  return Object.fromEntries(names.map((name) => [name, readFileSync(`dist/sample/${name}`)]));
}
