import { InvalidArgumentError, Option, type Command } from 'commander';
import { SCALES, type Scale } from '../formats/phraseTable';
import type { Shard } from '../model/cluster/shardRange';
import type { OutputFormat } from '../model/translate/formatTranslation';
import { expectText, translateFile, type TranslateFileRequest } from '../model/translate/translateFile';
import { Translator } from '../model/translate/translator';
import { addClusterOptions, clusterOf } from './support/clusterOptions';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';
import { addSearchOptions, searchOf, type SearchFlags } from './support/searchOptions';

interface Flags extends CommonOptions, OutputFormat, SearchFlags {
  model: string;
  lm?: string;
  scale?: Scale;
  prefix?: string;
  force?: string;
  shard?: Shard;
}

export function addTranslate(program: Command): void {
  const command = addCommand(program, 'translate', 'Translate a text, line by line.', [
    'phrasebench translate test.de --model de-en > test.out',
    'echo "das haus" | phrasebench translate --model moses.ini --n-best 10',
    'phrasebench translate test.de --model phrase-table.gz --lm lm.arpa --scores',
  ])
    .argument('[file]', 'the text to translate (default: standard input)')
    .requiredOption('--model <path>', 'a model folder, a moses.ini, or a phrase table by itself')
    .option('--scores', 'write score<TAB>text')
    .option('--n-best <n>', "write this many different translations of each line, in Moses's format", wholeNumber(1))
    .option('--segments', 'show which source words each phrase translates')
    .option('--links', 'add the word links, source index first')
    .option('--prefix <file>', 'make each translation begin with the same line of this file')
    .addOption(
      new Option('--force <file>', 'find the best derivation of the same line of this file').conflicts('prefix'),
    )
    .option('--shard <i/n>', 'translate only the i-th of n consecutive parts; `merge` joins their outputs', parseShard)
    .option('--lm <arpa>', 'a language model for a phrase table by itself')
    .addOption(new Option('--scale <scale>', 'how that table writes its scores (default: inferred)').choices(SCALES));
  addClusterOptions(addSearchOptions(command)).action((file: string | undefined, flags: Flags) =>
    runCommand(flags, async (job, output) => {
      const { scores, nBest, segments, links } = flags;
      const kind = flags.force === undefined ? 'prefix' : 'force';
      const request: TranslateFileRequest = {
        source: sourceOf(file, flags),
        constraint: flags[kind] === undefined ? undefined : { kind, text: sourceOf(flags[kind], flags) },
        search: searchOf(flags),
        shard: flags.shard,
        cluster: clusterOf(command),
        format: { scores, nBest, segments, links },
      };
      expectText(request, job);
      const translator = await Translator.open(flags.model, job, { languageModel: flags.lm, scale: flags.scale });
      await translateFile(translator, request, output, job);
    }),
  );
}

function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Give the part and the number of parts, counting from 1, such as 2/8.');
}
