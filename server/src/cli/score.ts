import { Option, type Command } from 'commander';
import { METRIC_TOKENIZERS } from '../engine/metrics/tokenizers';
import { buildReport } from '../model/report/buildReport';
import { exportReport } from '../model/report/exportReport';
import type { Job } from '../model/job';
import { formatScoreResult, formatSentenceScores } from '../model/score/formatResult';
import { MAX_RESAMPLES, MAX_SEED, scoreOptions, type ScoreOptions } from '../model/score/options';
import { scoreFiles, type ScoreRequest, type ScoreResult } from '../model/score/scoreFiles';
import { Translator } from '../model/translate/translator';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Flags extends CommonOptions, Partial<ScoreOptions> {
  compare?: string[];
  json?: boolean;
  html?: string;
  csv?: string;
  source?: string;
  model?: string;
}

export function addScore(program: Command): void {
  const defaults = scoreOptions.parse({});
  addCommand(program, 'score', 'Score a translation against references with BLEU, chrF and TER.', [
    'phrasebench score output.en test.en',
    'phrasebench score output.en test.en --tokenize none --json',
    'phrasebench score old.en test.en --compare new.en',
    'phrasebench score output.en test.en --source test.de --model de-en --html report.html',
    'phrasebench translate test.de --model model | phrasebench score - test.en',
  ])
    .argument('<hypothesis>', 'the translation, one sentence to a line; - for standard input')
    .argument('<reference...>', 'one or more correct translations, each with the same number of lines')
    .addOption(
      new Option('--tokenize <name>', 'how BLEU splits text: zh for Chinese, none for tokenised text')
        .choices(METRIC_TOKENIZERS)
        .default(defaults.tokenize),
    )
    .option('--lowercase', 'ignore case in BLEU')
    .option('--chrf-lowercase', 'ignore case in chrF (TER always ignores it)')
    .option(
      '--compare <file>',
      "test another system's translation against the hypothesis by paired bootstrap; may be repeated",
      (file, files: string[] = []) => [...files, file],
    )
    .option('--sentences', 'print the scores of each line, as a tab-separated table or within the JSON')
    .option(
      '--resamples <n>',
      'bootstrap resamples; 0 for no intervals or tests',
      wholeNumber(0, MAX_RESAMPLES),
      defaults.resamples,
    )
    .option('--seed <n>', 'the seed of the bootstrap', wholeNumber(0, MAX_SEED), defaults.seed)
    .option('--json', 'print JSON with bleu, chrf, ter, signature and details')
    .option('--html <file>', 'also write a report, with the sentences from best to worst and their matches marked')
    .option('--csv <file>', 'also write the sentences and their scores for a spreadsheet')
    .option('--source <file>', 'the text that was translated, to show in those files')
    .option('--model <path>', 'list in the report the words of the source that this model does not know')
    .action((hypothesis: string, references: string[], flags: Flags, command: Command) => {
      const compare = flags.compare ?? [];
      if ([hypothesis, ...references, ...compare, flags.source].filter((file) => file === '-').length > 1) {
        command.error('error: only one file can be standard input (-)');
      }
      const reports = flags.html !== undefined || flags.csv !== undefined;
      if (flags.source !== undefined && !reports) command.error('error: --source needs --html or --csv');
      if (flags.model !== undefined && (flags.source === undefined || flags.html === undefined)) {
        command.error('error: --model needs --source and --html');
      }
      const asTable = flags.sentences && !flags.json;
      const request = {
        hypothesis: sourceOf(hypothesis, flags),
        references: references.map((file) => sourceOf(file, flags)),
        compare: compare.map((file) => sourceOf(file, flags)),
        source: flags.source === undefined ? undefined : sourceOf(flags.source, flags),
        // The table of sentences shows nothing of the bootstrap.
        options: asTable && flags.html === undefined ? { ...flags, resamples: 0 } : flags,
      };
      return runCommand(flags, async (job, output) => {
        const result = await (reports ? scoreAndReport(request, flags, job) : scoreFiles(request, job));
        if (flags.json) return output.write(`${JSON.stringify(result, undefined, 2)}\n`);
        return output.write(asTable ? formatSentenceScores(result) : formatScoreResult(result));
      });
    });
}

async function scoreAndReport(request: ScoreRequest, flags: Flags, job: Job): Promise<ScoreResult> {
  const translator = flags.model === undefined ? undefined : await Translator.open(flags.model, job);
  const report = await buildReport(request, job, translator).finally(() => translator?.close());
  if (flags.html !== undefined) await exportReport(report, 'html', flags.html);
  if (flags.csv !== undefined) await exportReport(report, 'csv', flags.csv);
  return report.result;
}
