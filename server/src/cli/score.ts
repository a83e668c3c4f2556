import { Option, type Command } from 'commander';
import { METRIC_TOKENIZERS } from '../engine/metrics/tokenizers';
import { formatScoreResult, formatSentenceScores } from '../model/score/formatResult';
import { MAX_RESAMPLES, MAX_SEED, scoreOptions, type ScoreOptions } from '../model/score/options';
import { scoreFiles } from '../model/score/scoreFiles';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Flags extends CommonOptions, Partial<ScoreOptions> {
  compare?: string[];
  json?: boolean;
}

export function addScore(program: Command): void {
  const defaults = scoreOptions.parse({});
  addCommand(program, 'score', 'score a translation against references with BLEU, chrF and TER', [
    'phrasebench score output.en test.en',
    'phrasebench score output.en test.en --tokenize none --json',
    'phrasebench score old.en test.en --compare new.en',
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
    .action((hypothesis: string, references: string[], flags: Flags, command: Command) => {
      const compare = flags.compare ?? [];
      if ([hypothesis, ...references, ...compare].filter((file) => file === '-').length > 1) {
        command.error('error: only one file can be standard input (-)');
      }
      const asTable = flags.sentences && !flags.json;
      const request = {
        hypothesis: sourceOf(hypothesis, flags),
        references: references.map((file) => sourceOf(file, flags)),
        compare: compare.map((file) => sourceOf(file, flags)),
        // The table of sentences shows nothing of the bootstrap.
        options: asTable ? { ...flags, resamples: 0 } : flags,
      };
      return runCommand(flags, async (job, output) => {
        const result = await scoreFiles(request, job);
        if (flags.json) return output.write(`${JSON.stringify(result, undefined, 2)}\n`);
        return output.write(asTable ? formatSentenceScores(result) : formatScoreResult(result));
      });
    });
}
