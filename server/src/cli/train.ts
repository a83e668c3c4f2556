import { Option, type Command } from 'commander';
import type { TextSource } from '../formats/io/textSource';
import { counted } from '../formats/problem';
import { alignOptions } from '../model/align/options';
import type { LmOptions } from '../model/lm/options';
import { phraseOptions } from '../model/phrases/options';
import { formatBleu } from '../model/score/bleuOfLines';
import { EXTRA_FEATURES, TRAIN_PHRASE_DEFAULTS, trainOptions, type ExtraFeature } from '../model/train/options';
import { trainModel, type TrainRequest, type TrainResult } from '../model/train/trainModel';
import { addAlignOptions, addLinkOrderOptions } from './support/alignOptions';
import { addBitextOptions, BITEXT_HELP, parallelTextOf } from './support/bitextOptions';
import { addClusterOptions, clusterOf } from './support/clusterOptions';
import { addLmOptions } from './support/lmOptions';
import { addCommand, helpOf, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { addPhraseOptions } from './support/phraseOptions';
import { runCommand } from './support/runCommand';
import { addSearchOptions, searchOf, type SearchFlags } from './support/searchOptions';
import { addDevOptions, addTuneOptions, devFilesOf, tuneOptionsOf } from './support/tuneOptions';

interface Flags extends CommonOptions, SearchFlags, Pick<TrainRequest, 'model' | 'force' | 'memory'> {
  splitCompounds: boolean;
  extraFeatures?: (ExtraFeature | 'none')[];
  tokenized?: boolean;
  sourceLanguage?: string;
  targetLanguage?: string;
  tune: boolean;
  table: boolean;
  sampleSize?: number;
  alignment?: string;
  swapLinks?: boolean;
  oneBased?: boolean;
  monolingual?: string[];
  lmOrder: LmOptions['order'];
  lmPrune?: LmOptions['prune'];
  json?: boolean;
}

export function addTrain(program: Command): void {
  const { shape } = trainOptions;
  const command = addCommand(
    program,
    'train',
    'Train a translation model from two parallel files, or one with both sides.',
    [
      'phrasebench train corpus.de corpus.en --model de-en',
      'phrasebench train memory.tmx --model en-fr --source-language en --target-language fr',
      'phrasebench train train.de train.en --model de-en --tokenized --dev-source dev.de --dev-reference dev.en',
    ],
  )
    .argument('<source>', `the text to translate from, one sentence to a line; or ${BITEXT_HELP}`)
    .argument('[target]', 'its translation, line for line')
    .requiredOption('--model <folder>', 'where the model goes; stages that it already has are not run again')
    .option('--tokenized', helpOf(shape.tokenized))
    .option('--source-language <code>', helpOf(shape.sourceLanguage))
    .option('--target-language <code>', helpOf(shape.targetLanguage))
    .option('--no-split-compounds', 'keep rare source words whole')
    .addOption(
      new Option('--extra-features <names...>', helpOf(shape.extraFeatures)).choices([...EXTRA_FEATURES, 'none']),
    )
    .option('--force', 'run every stage afresh; edited files are backed up')
    .option(
      '--memory <megabytes>',
      "a budget for the language models and the tables (default: half of the machine's memory)",
      wholeNumber(1),
    )
    .option('--json', 'write the summary as JSON');
  addBitextOptions(command);
  command.optionsGroup('Tuning options:').option('--no-tune', 'keep the default weights');
  addTuneOptions(addDevOptions(command, 'some pairs are held out'), 'tune-');
  command.optionsGroup('Alignment options:');
  command.addOption(new Option('--alignment <file>', 'use these word links of the tokenised text, and do not align'));
  addAlignOptions(addLinkOrderOptions(command, '--alignment'));
  addPhraseOptions(command.optionsGroup('Phrase options:'), TRAIN_PHRASE_DEFAULTS);
  command
    .option('--no-table', 'write no tables, and draw phrase pairs from the corpus while translating')
    .option('--sample-size <n>', helpOf(shape.sampleSize), wholeNumber(1, 2 ** 30), shape.sampleSize.parse(undefined));
  addLmOptions(command.optionsGroup('Language model options:'), 'lm-');
  command.option('--monolingual <files...>', 'more text in the target language');
  addClusterOptions(addSearchOptions(command));

  command.action((source: string, target: string | undefined, flags: Flags) => {
    if (flags.table && command.getOptionValueSource('sampleSize') === 'cli') {
      command.error('error: --sample-size needs --no-table; a table is made from every occurrence.');
    }
    const request = requestOf(source, target, command);
    return runCommand(flags, async (job, output) => {
      const result = await trainModel(request, job);
      await output.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : summaryOf(result, flags.table));
    });
  });
}

function requestOf(source: string, target: string | undefined, command: Command): TrainRequest {
  const flags = command.opts<Flags>();
  const { model, force, memory, tokenized, sourceLanguage, targetLanguage, tune, swapLinks, oneBased } = flags;
  const sources = (files: string[] = []): TextSource[] => files.map((file) => sourceOf(file, flags));
  return {
    ...parallelTextOf(source, target, command),
    model,
    force,
    memory,
    cluster: clusterOf(command),
    dev: devFilesOf(command),
    alignment: flags.alignment ? { links: sourceOf(flags.alignment, flags), swapLinks, oneBased } : undefined,
    monolingual: sources(flags.monolingual),
    options: {
      tokenized,
      sourceLanguage,
      targetLanguage,
      tune,
      table: flags.table,
      sampleSize: flags.sampleSize,
      splitCompounds: flags.splitCompounds,
      extraFeatures: flags.extraFeatures?.filter((name) => name !== 'none'),
      tuning: tuneOptionsOf(command, 'tune-'),
      align: alignOptions.parse(flags),
      phrases: phraseOptions.parse(flags),
      lm: { order: flags.lmOrder, prune: flags.lmPrune },
      search: searchOf(flags),
    },
  };
}

function summaryOf({ model, sentencePairs, phrasePairs, evaluation }: TrainResult, hasTable: boolean): string {
  const phrases = hasTable ? counted(phrasePairs, 'phrase pair') : 'no table';
  const trained = `Trained ${model} on ${counted(sentencePairs, 'sentence pair')}: ${phrases}.\n`;
  if (!evaluation) return trained;
  const { bleu, set, sentences, tuned } = evaluation;
  return `${trained}On ${counted(sentences, `${set} sentence`)}${tuned ? ', which it was tuned on' : ''}: ${formatBleu(bleu)}\n`;
}
