import { join } from 'node:path';
import { test } from 'vitest';
import { Random } from '../../../server/src/engine/base/random';
import { inlineSource } from '../../../server/src/formats/io/textSource';
import { scratchFolder } from '../../support';
import { fuzzOnce } from '../../support/fuzz';
import { READERS } from '../../support/readers';

const { PHRASEBENCH_SEED = 1, PHRASEBENCH_FUZZ_RUNS = 100 } = process.env;

test.each(READERS)('$name takes or refuses any mutation of its sample', async (reader) => {
  // Mutations of a sample that is itself refused would get no further than it does.
  await reader.read(inlineSource(reader.sample));
  const [random, scratch] = [new Random(Number(PHRASEBENCH_SEED)), join(scratchFolder(), 'input')];
  for (let run = 0; run < Number(PHRASEBENCH_FUZZ_RUNS); run++) await fuzzOnce(reader, reader.sample, random, scratch);
});
