// Writes dist/model.schema.json, by which the editor completes and explains `model.json`, from the schema that loads it.
import { build } from 'esbuild';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const bundle = pathOf('.cache/modelSchema.cjs');

await build({
  stdin: {
    contents: `
      import { z } from 'zod';
      import { manifestSchema } from './server/src/model/folder/manifest';
      export const schema = z.toJSONSchema(manifestSchema, { target: 'draft-7', io: 'input' });`,
    resolveDir: pathOf(''),
  },
  outfile: bundle,
  bundle: true,
  platform: 'node',
  mainFields: ['module', 'main'],
});
const { $schema, ...manifest } = createRequire(import.meta.url)(bundle).schema;

// Other tools call their files model.json too, so the schema holds only for one that has our version key.
const schema = { $schema, title: 'Phrasebench model', if: { required: ['formatVersion'] }, then: manifest };
mkdirSync(pathOf('dist'), { recursive: true });
writeFileSync(pathOf('dist/model.schema.json'), `${JSON.stringify(schema, null, 2)}\n`);
