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

/** An option that may be left out becomes a setting whose default is null. */
function settingOf(option, order) {
  const setting = { ...option, default: option.default ?? null, scope: 'resource', order };
  if (option.default !== undefined) return setting;
  if (option.anyOf) return { ...setting, anyOf: [...option.anyOf, { type: 'null' }] };
  return { ...setting, type: [option.type, 'null'], enum: option.enum && [null, ...option.enum] };
}

/** The limits that zod gives every integer would only clutter the Settings editor. */
const withoutSafeLimits = (_key, value) =>
  typeof value === 'number' && Math.abs(value) === Number.MAX_SAFE_INTEGER ? undefined : value;

const { STAGE_SETTINGS } = await importTypeScript(pathOf('server/src/lsp/stageSettings.ts'));
const configuration = Object.entries(STAGE_SETTINGS).map(([stage, { title, schema }], index) => {
  const options = Object.entries(z.toJSONSchema(schema, { io: 'input' }).properties);
  const settings = options.map(([name, option], order) => {
    if (option.type !== 'object' && option.description)
      return [`phrasebench.${stage}.${name}`, settingOf(option, order)];
    throw new Error(
      `The option ${stage}.${name} is nested or has no description. See server/src/lsp/stageSettings.ts.`,
    );
  });
  return { title, order: 10 + index, properties: Object.fromEntries(settings) };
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
