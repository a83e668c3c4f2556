import { readFileSync } from 'node:fs';

/** The example transducer, with its ties broken so that "the house is small" is the one best path. */
export const smallFst = readFileSync('examples/phrases.fst.txt', 'utf8').replace(
  /^((?:7|12) 0 \S+ \S+) .*/gm,
  '$1 1.2040',
);
