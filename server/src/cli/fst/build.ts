import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseNumber } from '../../formats/numbers';
import { SCALES, type Scale } from '../../formats/phraseTable';
import { fstFromLanguageModel, fstFromPhrases, fstFromText } from '../../model/fst/buildFst';
import { addCommand, sourceOf } from '../support/options';
import { runCommand } from '../support/runCommand';
import { addWriteOptions, outputOf, type SymbolFlags } from './options';

function weightList(text: string): number[] {
  const weights = text.split(/ *, *| +/).map((weight) => parseNumber(weight));
  if (weights.every(Number.isFinite)) return weights;
  throw new InvalidArgumentError('Give numbers separated by commas, such as 1,0.5,0,0.');
}

export function addBuilders(fst: Command): void {
  const fromPhrases = addCommand(fst, 'from-phrases', 'Make a transducer of a phrase table.', [
    'phrasebench fst from-phrases table.phrases -o phrase-fst.txt --isymbols phrase-fst.isym --osymbols phrase-fst.osym',
    'phrasebench fst from-phrases phrase-table.gz --weights 0.5,0.2,0.5,0.2',
  ]);
  addWriteOptions(fromPhrases)
    .argument('[table]', "a table in Moses's format or the cost format (default: standard input)")
    .option('--weights <list>', 'a weight for each score of a pair (default: the first score alone)', weightList)
    .addOption(new Option('--scale <scale>', 'how the table writes its scores (default: inferred)').choices(SCALES))
    .action((table: string | undefined, flags: SymbolFlags & { scale?: Scale; weights?: number[] }) =>
      runCommand(flags, async (job, sink) => {
        const request = { source: sourceOf(table, flags), scale: flags.scale, weights: flags.weights };
        await fstFromPhrases(request, outputOf(sink, flags), job);
      }),
    );

  const fromText = addCommand(fst, 'from-text', 'Make a bigram acceptor of a tokenised text.', [
    'phrasebench fst from-text train.en -o ngram-fst.txt --isymbols ngram-fst.isym',
  ]).argument('[file]', 'one sentence to a line (default: standard input)');
  const fromLm = addCommand(fst, 'from-lm', 'Make an acceptor of an ARPA language model.', [
    'phrasebench fst from-lm lm.arpa.gz -o lm-fst.txt --isymbols lm-fst.isym',
  ]).argument('[arpa]', 'a model of any order (default: standard input)');
  for (const [command, build] of [
    [fromText, fstFromText],
    [fromLm, fstFromLanguageModel],
  ] as const) {
    addWriteOptions(command).action((file: string | undefined, flags: SymbolFlags) =>
      runCommand(flags, async (job, sink) => void (await build(sourceOf(file, flags), outputOf(sink, flags), job))),
    );
  }
}
