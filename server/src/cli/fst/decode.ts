import type { Command } from 'commander';
import { decodeFile, loadFstModel } from '../../model/fst/decode';
import { addCommand, sourceOf, type CommonOptions } from '../support/options';
import { runCommand } from '../support/runCommand';
import { requireOneStandardInput } from './options';

interface Flags extends CommonOptions {
  phrases: string;
  lm: string;
  scores?: boolean;
  copyUnknown?: boolean;
}

export function addDecode(fst: Command): void {
  addCommand(fst, 'decode', 'Translate tokenised text with a phrase transducer and a language model acceptor.', [
    'phrasebench fst decode test.de --phrases phrase-fst.txt --lm ngram-fst.txt > test.out',
  ])
    .argument('[file]', 'the text to translate (default: standard input)')
    .requiredOption('--phrases <fst>', 'a transducer, as from `fst from-phrases`')
    .requiredOption('--lm <fst>', 'an acceptor, as from `fst from-text` or `fst from-lm`')
    .option('--scores', 'write cost<TAB>text')
    .option('--copy-unknown', 'write an unknown word itself, not <unk>')
    .action((file: string | undefined, flags: Flags, command: Command) => {
      requireOneStandardInput(command, [file ?? '-', flags.phrases, flags.lm]);
      const { scores, copyUnknown } = flags;
      const [phrases, languageModel] = [flags.phrases, flags.lm].map((path) => ({ source: sourceOf(path, flags) }));
      return runCommand(flags, async (job, output) => {
        const model = await loadFstModel(phrases, languageModel, job);
        await decodeFile(model, { source: sourceOf(file, flags), scores, copyUnknown }, output, job);
      });
    });
}
