import { Option, type Command } from 'commander';
import { tokenizeFile } from '../model/text/tokenizeFile';
import { addCommand, sourceOf, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Options extends CommonOptions {
  language?: string;
  lowercase?: boolean;
  reversible?: boolean;
  reverse?: boolean;
}

export function addTokenize(program: Command): void {
  addCommand(program, 'tokenize', 'Split raw text into tokens, for align, extract, lm and fst.', [
    'phrasebench tokenize train.de --language de --lowercase -o train.tok.de',
    'phrasebench tokenize --reversible text.zh | phrasebench tokenize --reverse',
  ])
    .argument('[file]', 'raw text (default: standard input)')
    .option('-l, --language <code>', "the text's language, such as de or zh (default: the file's ending)")
    .addOption(new Option('--lowercase', 'write the tokens in lower case').conflicts(['reversible', 'reverse']))
    .addOption(
      new Option('--reversible', 'mark missing spaces with ￭, so that --reverse can undo it').conflicts('reverse'),
    )
    .option('--reverse', 'turn tokens written with --reversible back into text')
    .action((file: string | undefined, options: Options) =>
      runCommand(options, async (job, output) => {
        const { language, lowercase } = options;
        const mode = options.reverse ? 'reverse' : options.reversible ? 'reversible' : 'plain';
        await tokenizeFile({ source: sourceOf(file, options), language, lowercase, mode }, output, job);
      }),
    );
}
