import type { Command } from 'commander';
import type { Perplexity } from '../engine/lm/perplexity';
import { ByteWriter } from '../formats/io/byteWriter';
import { loadLanguageModel } from '../model/lm/loadLanguageModel';
import { perplexityOfFile } from '../model/lm/perplexity';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface PerplexityFlags extends CommonOptions {
  lm: string;
  json?: boolean;
  sentences?: boolean;
}

export function addPerplexity(program: Command): void {
  addCommand(program, 'perplexity', 'Measure how well a language model predicts a text.', [
    'phrasebench perplexity dev.en --lm en.arpa',
    'phrasebench perplexity dev.en --lm en.arpa.gz --sentences',
  ])
    .argument('[file]', 'tokenised text, one sentence to a line (default: standard input)')
    .requiredOption('--lm <arpa>', 'the language model, an ARPA file from any toolkit')
    .option('--json', 'write the result as JSON')
    .option('--sentences', 'write the log10 probability of each line; with --json, add them as sentenceScores')
    .action((file: string | undefined, flags: PerplexityFlags, command: Command) => {
      if (flags.lm === '-' && (file ?? '-') === '-')
        command.error('error: only one of the text and --lm can be standard input.');
      return runCommand(flags, async (job, output) => {
        const model = await loadLanguageModel(sourceOf(flags.lm, flags), undefined, job);
        const { summary, sentenceScores } = await perplexityOfFile(sourceOf(file, flags), model, job);
        if (!flags.json) return output.write(flags.sentences ? scoreLines(sentenceScores) : describe(summary));
        const result = flags.sentences ? { ...summary, sentenceScores: [...sentenceScores] } : summary;
        return output.write(`${JSON.stringify(result, undefined, 2)}\n`);
      });
    });
}

function scoreLines(scores: Float64Array): Uint8Array {
  const writer = new ByteWriter();
  for (const score of scores) {
    writer.number(score, 8);
    writer.text('\n');
  }
  return writer.view();
}

function describe({ perplexity, perplexityWithoutOov, oov, tokens, sentences }: Perplexity): string {
  const rows = [
    ['Perplexity', perplexity.toFixed(3)],
    ['Without unknown words', perplexityWithoutOov.toFixed(3)],
    ['Unknown words', `${oov} (${((100 * oov) / tokens).toFixed(2)}%)`],
    ['Tokens, </s> included', tokens],
    ['Sentences', sentences],
  ];
  return rows.map(([label, value]) => `${`${label}:`.padEnd(24)}${value}\n`).join('');
}
