// Writes client/contributes/options.json: a setting `phrasebench.STAGE.OPTION` for each option in the stages' schemas.
import { build } from 'esbuild';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { z } from 'zod';

const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const output = pathOf('client/contributes/options.json');

async function importTypeScript(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

/** An option with no default becomes a setting whose default is null. */
function settingOf(option, initial) {
  const setting = { ...option, default: initial ?? null, scope: 'resource' };
  if (initial !== undefined) return setting;
  if (option.anyOf) return { ...setting, anyOf: [...option.anyOf, { type: 'null' }] };
  return { ...setting, type: [option.type, 'null'], enum: option.enum && [null, ...option.enum] };
}

/** The settings for a JSON schema, as [id, setting]. A nested object adds a part to the ids. */
function settingsOf(id, option, initial) {
  if (option.properties) {
    return Object.entries(option.properties).flatMap(([name, inner]) =>
      settingsOf(`${id}.${name}`, inner, initial?.[name]),
    );
  }
  if (!option.description) throw new Error(`The option behind ${id} needs a description in its schema.`);
  return [[id, settingOf(option, initial)]];
}

/** The limits that zod gives every integer would only clutter the Settings editor. */
const withoutSafeLimits = (_key, value) =>
  typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER ? undefined : value;

const { STAGE_SETTINGS } = await importTypeScript(pathOf('server/src/lsp/stageSettings.ts'));
const configuration = Object.entries(STAGE_SETTINGS).map(([stage, { title, schema, defaultsInModel }], index) => {
  const defaults = defaultsInModel ? {} : schema.parse({});
  const settings = settingsOf(`phrasebench.${stage}`, z.toJSONSchema(schema, { io: 'input' }), defaults);
  const properties = Object.fromEntries(settings.map(([id, setting], order) => [id, { ...setting, order }]));
  return { title, order: 10 + index, properties };
});

const style = { ...(await resolveConfig(output)), filepath: output };
const wanted = await format(JSON.stringify({ configuration }, withoutSafeLimits, 2), style);
if (!existsSync(output) || readFileSync(output, 'utf8') !== wanted) {
  if (process.argv.includes('--check')) {
    console.error("The settings do not match the stages' options. Run `npm run manifest`.");
    process.exitCode = 1;
  } else {
    writeFileSync(output, wanted);
  }
}
