/** `model.json`: what a model folder holds, how to decode with it, and how it was made. */
import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { z } from 'zod';
import { featureConfig, morphologyConfig, searchOptions } from '../../formats/decoderConfig';
import { readAllLines } from '../../formats/io/lines';
import { fileSource } from '../../formats/io/textSource';
import { withinDepth } from '../../formats/json';
import { InputError } from '../../formats/problem';
import { textSettingsSchema } from '../text/textModelFiles';

export const FORMAT_VERSION = 1;
export const MANIFEST_FILE = 'model.json';

const stageRecord = z.object({
  key: z
    .string()
    .describe('A hash of all that the stage depends on. While it stays the same, the stage is not run again.'),
  files: z
    .record(z.string().regex(/^\w[\w.-]*$/), z.string())
    .describe('The files that it wrote, each with a hash of its text.'),
  result: z.unknown().optional().describe('The figures that it reported.'),
});
export type StageRecord = z.output<typeof stageRecord>;
export const stageRecords = z.record(z.string(), stageRecord);

const inputRecord = z.object({
  name: z.string(),
  path: z.string().optional().describe('Relative to the model folder. Absent for text that was in no file.'),
  hash: z.string().optional(),
  encoding: z.string().optional(),
});
export type InputRecord = z.output<typeof inputRecord>;

export const manifestSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION).describe('The version of the layout of the model folder.'),
  text: textSettingsSchema.describe('How text is cut into words, and put together again.'),
  morphology: morphologyConfig.optional().describe('What is known about the parts of source words.'),
  features: z.array(featureConfig).min(1).describe('The parts of the model score, with their weights.'),
  search: searchOptions.prefault({}).describe('The settings that the decoder uses unless it is given others.'),
  training: z
    .object({
      inputs: z.record(z.string(), z.array(inputRecord)).describe('The files that the model was trained on, by role.'),
      options: z.record(z.string(), z.unknown()).describe('The settings that it was trained with.'),
      stages: stageRecords,
    })
    .optional()
    .describe('How the model was made. Translating does not need it.'),
});
export type Manifest = z.output<typeof manifestSchema>;

export function formatManifest(manifest: Manifest): string {
  // Lists of numbers stay on one line, so that a feature's weights can be read at a glance.
  const text = JSON.stringify(manifest, null, 2);
  return `${text.replace(/\[\n[-+\de.,\s]+\]/g, (list) => `[${list.slice(1, -1).trim().replace(/\s+/g, ' ')}]`)}\n`;
}

export async function readManifest(path: string): Promise<Manifest> {
  const text = withinDepth((await readAllLines(fileSource(path), () => undefined)).join('\n'));
  const refusal = (code: string, offset: number, message: string, remedy: string): InputError =>
    new InputError({
      code: `model/${code}`,
      file: path,
      line: text.slice(0, offset).split('\n').length,
      message,
      remedy,
    });

  const errors: ParseError[] = [];
  const value = parse(text, errors, { allowTrailingComma: true }) as { formatVersion?: unknown } | null | undefined;
  if (errors.length > 0) {
    const cause = printParseErrorCode(errors[0].error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw refusal(
      'bad-json',
      errors[0].offset,
      `This is not valid JSON: ${cause}.`,
      'Mend it, or train the model again.',
    );
  }
  const offsetOf = (keys: PropertyKey[]): number => {
    const tree = parseTree(text);
    const node = tree && findNodeAtLocation(tree, keys as (string | number)[]);
    return node?.offset ?? (keys.length > 0 ? offsetOf(keys.slice(0, -1)) : 0);
  };
  if (typeof value?.formatVersion === 'number' && value.formatVersion > FORMAT_VERSION) {
    throw refusal(
      'newer-format',
      offsetOf(['formatVersion']),
      `This model has format version ${value.formatVersion}, and this Phrasebench reads versions up to ${FORMAT_VERSION}.`,
      'Update Phrasebench.',
    );
  }
  const parsed = manifestSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path: keys, message }] = parsed.error.issues;
  const where = keys.length > 0 ? keys.join('.') : 'The file';
  const remedy = 'Correct it (the editor offers the valid values), or train the model again.';
  throw refusal('bad-manifest', offsetOf(keys), `${where} is wrong. ${message.replace(/\.?$/, '.')}`, remedy);
}
