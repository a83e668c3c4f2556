/** For each type of feature in `decoderConfig.ts`: how its files are loaded, and how a thread makes the feature. */
import type { Feature } from '../../engine/decode/feature';
import { ClassLanguageModel } from '../../engine/decode/features/classLanguageModel';
import { distortion } from '../../engine/decode/features/distortion';
import { LanguageModelFeature } from '../../engine/decode/features/languageModel';
import { LexicalReordering, reorderingSize } from '../../engine/decode/features/lexicalReordering';
import { OperationSequence } from '../../engine/decode/features/operationSequence';
import { pairShape } from '../../engine/decode/features/pairShape';
import { phrasePenalty, unknownWordPenalty, wordPenalty } from '../../engine/decode/features/penalties';
import { tableScores } from '../../engine/decode/features/tableScores';
import type { PhraseLookup } from '../../engine/decode/phrasePair';
import { NgramModel, type NgramModelData } from '../../engine/lm/ngramModel';
import type { PhraseStatistics } from '../../engine/phrases/phraseScorer';
import { WordList, type WordListData } from '../../engine/text/wordList';
import { parseReorderingType, type FeatureConfig, type FeatureOfType } from '../../formats/decoderConfig';
import { firstLines } from '../../formats/io/firstLines';
import { fileSource } from '../../formats/io/textSource';
import { detectDialect, DIALECT_SAMPLE_LINES, type PhraseTableDialect, type Scale } from '../../formats/phraseTable';
import { counted, InputError } from '../../formats/problem';
import { detectReorderingDialect } from '../../formats/reorderingTable';
import type { Job } from '../job';
import { loadLanguageModel } from '../lm/loadLanguageModel';
import { loadStatistics } from '../phrases/loadStatistics';
import { sampledOrientations, SampledTable } from '../phrases/sampledTable';
import { IndexedPhraseTable, IndexedReorderingTable } from '../tables/lookups';
import { closeTable, openTable } from '../tables/openTable';
import type { OpenTableData } from '../tables/tableReader';
import { loadWordList } from './loadWordList';

export interface LoadContext {
  job: Job;
  /** The file that gives the weights. */
  configPath: string;
  cachePathOf(file: string): Promise<string>;
  /** Whether Phrasebench has just written this file, so that it needs no checking. */
  isTrusted(file: string): boolean;
}

export interface FeatureKind<Config, Data> {
  /** Quick checks that come before anything large is read. */
  check?(config: Config, context: LoadContext): Promise<void>;
  /** Runs once. The result goes to every thread, so it is plain data with anything large in shared arrays. */
  load?(config: Config, context: LoadContext): Promise<Data>;
  close?(data: Data): void;
  /** Runs on each thread. A feature that offers translations also adds itself to `tables`. */
  create(config: Config, data: Data, tables: PhraseLookup[]): Feature;
}

function kind<Type extends FeatureConfig['type'], Data = undefined>(
  definition: FeatureKind<FeatureOfType<Type>, Data>,
): FeatureKind<FeatureOfType<Type>, Data> {
  return definition;
}

function requireWeights(name: string, path: string, scores: number, weights: number, configPath: string): void {
  if (scores === weights) return;
  throw new InputError({
    code: 'model/weight-count',
    file: configPath,
    message: `${name} has ${counted(weights, 'weight')} here, but the entries of ${path} have ${counted(scores, 'score')}.`,
    remedy: 'Give one weight for each score.',
  });
}

const KINDS: { [Type in FeatureConfig['type']]: FeatureKind<FeatureOfType<Type>, unknown> } = {
  phraseTable: kind<'phraseTable', OpenTableData>({
    check: (config, context) => checkScoreCount(config, detectDialect, context),
    load: (config, context) => loadTable(config, 'phrase-table', context),
    close: closeTable,
    create: ({ name, weights }, table, tables) =>
      tableScores(name, weights.length, tables.push(new IndexedPhraseTable(table)) - 1),
  }),

  lexicalReordering: kind<'lexicalReordering', OpenTableData>({
    async check(config, context) {
      const { name, weights, model } = config;
      const expected = reorderingSize(reorderingTypeOf(model));
      requireWeights(name, `a ${model} table`, expected, weights.length, context.configPath);
      await checkScoreCount(config, detectReorderingDialect, context);
    },
    load: (config, context) => loadTable(config, 'reordering-table', context),
    close: closeTable,
    create({ name, model }, data) {
      const table = new IndexedReorderingTable(data);
      return new LexicalReordering(name, reorderingTypeOf(model), (pair) => table.scoresOf(pair));
    },
  }),

  sampledPhrases: kind<'sampledPhrases', PhraseStatistics>({
    load: async (config, { cachePathOf, job }) => loadStatistics(config, await cachePathOf(config.alignment), job),
    create: (config, statistics, tables) =>
      tableScores(config.name, config.weights.length, tables.push(new SampledTable(statistics, config)) - 1),
  }),

  sampledReordering: kind<'sampledReordering', { configPath: string }>({
    check: async ({ name, weights, model }, { configPath }) =>
      requireWeights(name, `a ${model} table`, reorderingSize(reorderingTypeOf(model)), weights.length, configPath),
    load: async (_, { configPath }) => ({ configPath }),
    create: (config, { configPath }) =>
      new LexicalReordering(config.name, reorderingTypeOf(config.model), (pair) =>
        sampledOrientations(pair, config, configPath),
      ),
  }),

  languageModel: kind<'languageModel', NgramModelData>({
    load: loadArpa,
    create: ({ name }, data) => new LanguageModelFeature(name, new NgramModel(data)),
  }),

  classLanguageModel: kind<'classLanguageModel', [NgramModelData, WordListData]>({
    load: (config, context) => Promise.all([loadArpa(config, context), loadWordList(config.classes, true, context)]),
    create: ({ name }, [model, list]) => new ClassLanguageModel(name, new NgramModel(model), new WordList(list)),
  }),

  operationSequence: kind<'operationSequence', NgramModelData>({
    load: loadArpa,
    create: ({ name }, data) => new OperationSequence(name, new NgramModel(data)),
  }),

  pairShape: { create: ({ name }) => pairShape(name) },
  distortion: { create: ({ name }) => distortion(name) },
  wordPenalty: { create: ({ name }) => wordPenalty(name) },
  phrasePenalty: { create: ({ name }) => phrasePenalty(name) },
  unknownWordPenalty: { create: ({ name }) => unknownWordPenalty(name) },
};

export function kindOf(config: FeatureConfig): FeatureKind<FeatureConfig, unknown> {
  return KINDS[config.type];
}

async function loadArpa({ path }: { path: string }, { job, cachePathOf }: LoadContext): Promise<NgramModelData> {
  return loadLanguageModel(fileSource(path), await cachePathOf(path), job);
}

interface TableConfig {
  name: string;
  path: string;
  weights: number[];
  scale?: Scale;
}

/** A glance settles most cases. `loadTable` checks again with the index's own count. */
async function checkScoreCount(
  { name, path, weights }: TableConfig,
  detect: (lines: string[]) => PhraseTableDialect,
  { configPath }: LoadContext,
): Promise<void> {
  const sample = await firstLines(fileSource(path), DIALECT_SAMPLE_LINES);
  if (sample.length === 0 || detect(sample.slice(0, 10)).scoreCount === weights.length) return;
  requireWeights(name, path, detect(sample).scoreCount, weights.length, configPath);
}

async function loadTable(
  { name, path, weights, scale }: TableConfig,
  format: PhraseTableDialect['format'],
  { job, configPath, cachePathOf, isTrusted }: LoadContext,
): Promise<OpenTableData> {
  const source = { name: path, path };
  const table = await openTable(
    { source, format, scale, cachePath: await cachePathOf(path), trusted: isTrusted(path) },
    job,
  );
  const { lineCount, dialect } = table.index;
  if (lineCount > 0 && dialect.scoreCount !== weights.length) {
    closeTable(table);
    requireWeights(name, path, dialect.scoreCount, weights.length, configPath);
  }
  return table;
}

function reorderingTypeOf(model: string): NonNullable<ReturnType<typeof parseReorderingType>> {
  const type = parseReorderingType(model);
  if (!type) throw new Error(`The reordering type ${model} was not checked.`);
  return type;
}
