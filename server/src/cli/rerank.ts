import { Option, type Command } from 'commander';
import { METRIC_TOKENIZERS, type MetricTokenizer } from '../engine/metrics/tokenizers';
import { writeTextFile } from '../formats/io/sink';
import { formatWeights } from '../formats/weightFile';
import { rerank } from '../model/tune/rerank';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';
import { addTuneOptions, tuneOptionsOf } from './support/tuneOptions';

interface Flags extends CommonOptions {
  weights?: string;
  reference?: string[];
  saveWeights?: string;
  tokenize: MetricTokenizer;
  lowercase?: boolean;
}

export function addRerank(program: Command): void {
  const command = addCommand(
    program,
    'rerank',
    'Choose from an n-best list with other weights, or tune weights on it.',
    [
      'phrasebench rerank dev.nbest --reference dev.en --save-weights tuned.txt > dev.out',
      'phrasebench rerank test.nbest --weights tuned.txt > test.out',
    ],
  )
    .argument('[file]', "an n-best list in Moses's format (default: standard input)")
    .option(
      '--weights <file>',
      'lines such as "LM0= 0.5", or a moses.ini (default: those that give the totals of the list)',
    )
    .option('--reference <files...>', 'tune the weights on these translations first')
    .option('--save-weights <file>', 'write the weights that were used')
    .addOption(new Option('--tokenize <name>', 'how BLEU cuts up the text').choices(METRIC_TOKENIZERS).default('none'))
    .option('--lowercase', 'let BLEU ignore case');
  addTuneOptions(command, '', ['method', 'seed']).action((file: string | undefined, flags: Flags) =>
    runCommand(flags, async (job, output) => {
      const request = {
        nBest: sourceOf(file, flags),
        weights: flags.weights === undefined ? undefined : sourceOf(flags.weights, flags),
        references: flags.reference?.map((reference) => sourceOf(reference, flags)),
        options: tuneOptionsOf(command),
        tokenization: { tokenize: flags.tokenize, lowercase: flags.lowercase ?? false },
      };
      const { weights, before, after } = await rerank(request, output, job);
      if (flags.saveWeights)
        await writeTextFile(flags.saveWeights, weights.map((w) => `${formatWeights(w)}\n`).join(''));
      if (before && after) {
        const message = `BLEU was ${before.score.toFixed(2)} before tuning and is ${after.score.toFixed(2)} after.`;
        job.notify({ code: 'rerank/bleu', severity: 'information', message });
      }
    }),
  );
}
