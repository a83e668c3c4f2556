import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { tokenizedText, type TextModelData } from '../../engine/text/textModel';
import {
  filesOf,
  searchOptions,
  withFiles,
  type DecoderConfig,
  type MorphologyConfig,
} from '../../formats/decoderConfig';
import { explainFileError } from '../../formats/io/fileErrors';
import { firstLines } from '../../formats/io/firstLines';
import { readAllLines } from '../../formats/io/lines';
import { fileSource } from '../../formats/io/textSource';
import { parseMosesIni } from '../../formats/mosesIni';
import { detectDialect, DIALECT_SAMPLE_LINES, type Scale } from '../../formats/phraseTable';
import { InputError, noticeOf, type Notify } from '../../formats/problem';
import { MODEL_FILES } from '../folder/layout';
import { MANIFEST_FILE, readManifest, type Manifest } from '../folder/manifest';
import { readTextModel, TEXT_MODEL_FILES } from '../text/textModelFiles';
import { standardFeatures } from './defaultFeatures';

/** A model before its large files are read. Its paths can be opened as they are. */
export interface ModelDescription extends DecoderConfig {
  kind: 'folder' | 'mosesIni' | 'table';
  /** The file that gives the features and their weights: `model.json`, `moses.ini`, or the table itself. */
  configPath: string;
  /** The model folder, if the files are in one of ours. */
  folder?: string;
  text: TextModelData;
  morphology?: MorphologyConfig;
  /** Small files besides `configPath` that were read, so that a change to them can be noticed. */
  otherFiles: string[];
}

/** For a phrase table that is used as a model by itself. */
export interface LoneTableOptions {
  languageModel?: string;
  scale?: Scale;
}

/** The model folder that `path` is, or is directly inside of; it may be in the middle of a commit. */
export async function folderOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  return found?.isDirectory() ? path : dirname(path);
}

/** Reads a model folder, its `model.json`, a `moses.ini` or a phrase table. */
export async function describeModel(path: string, lone: LoneTableOptions, notify: Notify): Promise<ModelDescription> {
  const found = await stat(path).catch((error: unknown) => Promise.reject(explainFileError(error, path)));
  const file = found.isDirectory() ? configIn(path) : path;
  const description = await describeFile(file, lone, notify);
  if (description.kind !== 'table' && (lone.languageModel !== undefined || lone.scale !== undefined)) {
    throw new InputError({
      code: 'model/not-a-table',
      file,
      message: 'A language model or a scale can be given only with a phrase table that stands alone.',
      remedy: 'Name them in this file, or give the table itself as the model.',
    });
  }
  return description;
}

function configIn(folder: string): string {
  const names = [MANIFEST_FILE, MODEL_FILES.mosesIni, MODEL_FILES.phraseTable, `${MODEL_FILES.phraseTable}.gz`];
  const file = names.map((name) => join(folder, name)).find((candidate) => existsSync(candidate));
  if (file !== undefined) return file;
  throw new InputError({
    code: 'model/not-found',
    file: folder,
    message: `This folder holds no model: it has no ${MANIFEST_FILE}, moses.ini or phrase-table.`,
    remedy: 'Train one, or name a moses.ini or a phrase table.',
  });
}

async function describeFile(path: string, lone: LoneTableOptions, notify: Notify): Promise<ModelDescription> {
  const folder = existsSync(join(dirname(path), MANIFEST_FILE)) ? dirname(path) : undefined;
  if (basename(path) === MANIFEST_FILE) {
    const manifest = await readManifest(path);
    const text = await readTextModel(dirname(path), manifest.text, notify);
    return describeManifest(manifest, dirname(path), text, (name) => resolve(dirname(path), name));
  }
  const sample = await firstLines(fileSource(path), DIALECT_SAMPLE_LINES);
  const common = { configPath: path, folder, text: tokenizedText('minimal'), otherFiles: [] };
  if (path.endsWith('.ini') || sample.some((line) => /^\s*\[(feature|ttable-file|mapping)\]\s*$/.test(line))) {
    return { kind: 'mosesIni', ...common, ...(await readMosesIni(path, notify)) };
  }
  const table = { path, ...detectDialect(sample, { scale: lone.scale }) };
  const features = standardFeatures({ table, languageModel: lone.languageModel }).map((feature) =>
    feature.type === 'phraseTable' ? { ...feature, scale: lone.scale } : feature,
  );
  return { kind: 'table', ...common, features, search: searchOptions.parse({}) };
}

/** `locate` gives the place of a file that the manifest names. */
export function describeManifest(
  manifest: Pick<Manifest, 'features' | 'search' | 'morphology'>,
  folder: string,
  text: TextModelData,
  locate: (name: string) => string,
): ModelDescription {
  return {
    kind: 'folder',
    configPath: join(folder, MANIFEST_FILE),
    folder,
    text,
    otherFiles: text.tokenized ? [] : Object.values(TEXT_MODEL_FILES).map(locate),
    features: manifest.features.map((feature) => withFiles(feature, locate)),
    search: manifest.search,
    morphology: manifest.morphology && { ...manifest.morphology, words: locate(manifest.morphology.words) },
  };
}

/** The large files of a model, each of which has a cache. */
export function cachedFilesOf({ features, morphology }: Pick<ModelDescription, 'features' | 'morphology'>): string[] {
  return [...features.flatMap(filesOf), ...(morphology ? [morphology.words] : [])];
}

async function readMosesIni(path: string, notify: Notify): Promise<DecoderConfig> {
  const { config, features, problems } = parseMosesIni(await readAllLines(fileSource(path), notify));
  const [error] = problems.filter(({ severity }) => severity === 'error');
  if (error) throw new InputError(noticeOf(error, path, error.line + 1));

  const locate = (written: string): string => {
    // Moses takes paths from the working folder, and tries each with .gz added.
    const places = [resolve(dirname(path), written), resolve(written)].flatMap((place) => [place, `${place}.gz`]);
    const found = places.find((place) => existsSync(place));
    if (found !== undefined) return found;
    const word = features.find((feature) => feature.path?.text === written)?.path;
    throw new InputError({
      code: 'moses-ini/missing-file',
      file: path,
      line: word && word.line + 1,
      column: word && word.start + 1,
      message: `There is no file ${places[0]}.`,
      remedy: 'Correct the path, which is taken from the folder of this file.',
    });
  };
  return { ...config, features: config.features.map((feature) => withFiles(feature, locate)) };
}
