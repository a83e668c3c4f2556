import { Option, type Command } from 'commander';
import { fileSource, type TextSource } from '../formats/io/textSource';
import { counted } from '../formats/problem';
import { alignFiles, type AlignRequest, type AlignSummary } from '../model/align/alignFiles';
import { alignOptions, type AlignOptions } from '../model/align/options';
import type { LinkOrder } from '../model/align/readAlignments';
import { addAlignOptions, addLinkOrderOptions } from './support/alignOptions';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

type Outputs = Pick<AlignRequest, 'saveAligner' | 'lexicalTable' | 'reverseLexicalTable' | 'likelihoods'>;

interface Options extends CommonOptions, AlignOptions, LinkOrder, Outputs {
  gold?: string;
  aligner?: string;
}

export function addAlign(program: Command): void {
  const command = addCommand(program, 'align', 'Link the words of two tokenised, parallel files.', [
    'phrasebench align train.de train.en -o train.align --save-aligner de-en.aligner',
    'phrasebench align new.de new.en --aligner de-en.aligner',
    'phrasebench align train.de train.en --gold gold.align -o train.align',
    'phrasebench align train.de train.en --method model1 --direction forward --lexical-table t.tsv',
  ])
    .argument('<source>', 'source sentences, one to a line')
    .argument('<target>', 'their translations');
  addAlignOptions(command)
    .addOption(
      new Option('--aligner <file>', 'use this saved aligner, and its settings, in place of training').conflicts([
        'method',
        'nullWord',
        'iterations',
        'saveAligner',
        'likelihoods',
      ]),
    )
    .option('--save-aligner <file>', 'save the trained aligner')
    .option('--lexical-table <file>', 'write t(target | source) as source, target, probability')
    .option('--reverse-lexical-table <file>', 'write t(source | target) as target, source, probability')
    .option('--likelihoods <file>', 'write the log-likelihood of each iteration')
    .option('--gold <file>', 'report AER, precision and recall against these links for the first pairs');
  addLinkOrderOptions(command, 'the gold file').action(async (source: string, target: string, options: Options) => {
    if (source === '-' && target === '-') command.error('error: only one of the two files can be standard input');
    const file = (path?: string, encoding?: string): TextSource | undefined =>
      path === undefined ? undefined : fileSource(path, encoding);
    const chosen = Object.entries(alignOptions.parse(options)).filter(
      ([name]) => command.getOptionValueSource(name) !== 'default',
    );
    const request: AlignRequest = {
      ...options,
      source: sourceOf(source, options),
      target: sourceOf(target, options),
      options: Object.fromEntries(chosen),
      gold: file(options.gold, options.encoding),
      aligner: file(options.aligner),
    };
    let report = '';
    await runCommand(options, async (job, output) => {
      const summary = await alignFiles(request, output, job);
      report =
        (options.quiet || options.method !== 'model1' ? '' : describeLikelihoods(summary)) + describeScore(summary);
    });
    process.stderr.write(report);
  });
}

function describeLikelihoods({ logLikelihoods }: AlignSummary): string {
  const curves = Object.entries(logLikelihoods).map(
    ([direction, curve]) =>
      `Log-likelihood by iteration, ${direction}: ${curve.map((value) => value.toFixed(2)).join(' ')}\n`,
  );
  return curves.join('');
}

function describeScore({ score }: AlignSummary): string {
  if (!score) return '';
  const [aer, precision, recall] = [score.aer, score.precision, score.recall].map((value) => value.toFixed(2));
  return `AER ${aer}, precision ${precision}, recall ${recall} (${counted(score.pairs, 'sentence pair')})\n`;
}
