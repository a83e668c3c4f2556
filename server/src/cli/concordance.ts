import { Option, type Command } from 'commander';
import type { Side } from '../engine/text/rawCorpus';
import { splitTokens } from '../engine/text/tokens';
import { fileSource } from '../formats/io/textSource';
import { counted } from '../formats/problem';
import type { LinkOrder } from '../model/align/readAlignments';
import { Concordance, filesOfModel, requireModelCorpus } from '../model/concordance/concordance';
import type { ConcordanceResult, Translation } from '../model/concordance/concordance';
import { SIDES } from '../model/concordance/modelCorpus';
import type { ShownWord } from '../model/concordance/spelling';
import type { Job } from '../model/job';
import { addCommand, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface ConcordanceFlags extends CommonOptions, LinkOrder {
  model?: string;
  source?: string;
  target?: string;
  alignment?: string;
  side?: Side;
  exact?: boolean;
  translation?: string;
  skip: number;
  limit: number;
  json?: boolean;
}

const TRANSLATIONS_SHOWN = 10;

export function addConcordance(program: Command): void {
  const insteadOfModel = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts('model');
  addCommand(program, 'concordance', 'List the training sentences that hold a phrase, with its aligned words marked.', [
    'phrasebench concordance "das Haus" --model model',
    'phrasebench concordance "das haus" --model model --exact --translation "the building"',
    'phrasebench concordance house --source train.de --target train.en --alignment train.align --json',
  ])
    .argument('<phrase>', 'text in either language')
    .option('--model <dir>', 'the model folder whose corpus is searched')
    .addOption(insteadOfModel('--source <file>', 'tokenised source text, in place of a model'))
    .addOption(insteadOfModel('--target <file>', 'its translation'))
    .addOption(insteadOfModel('--alignment <file>', 'their word links; without them no translation is marked'))
    .addOption(insteadOfModel('--swap-links', 'the alignment has the target index first'))
    .addOption(insteadOfModel('--one-based', 'the alignment counts words from 1'))
    .addOption(new Option('--side <side>', 'where to look (default: where the phrase is more frequent)').choices(SIDES))
    .option('--exact', 'the phrase is spelled as in the phrase table, and must match to the letter')
    .option('--translation <phrase>', 'list only the occurrences that yield this phrase, spelled as in the table')
    .option('--skip <n>', 'leave out the first occurrences', wholeNumber(0), 0)
    .option('--limit <n>', 'the most occurrences to list', wholeNumber(0), 20)
    .option('--json', 'write the result as JSON')
    .action((phrase: string, flags: ConcordanceFlags, command: Command) => {
      if (splitTokens(phrase).length === 0) command.error('error: the phrase is empty.');
      const open = opener(flags) ?? command.error('error: give --model, or both --source and --target.');
      if (flags.translation !== undefined && flags.model === undefined && flags.alignment === undefined) {
        command.error('error: --translation needs --alignment.');
      }
      return runCommand(flags, async (job, output) => {
        const { side, exact, skip, limit } = flags;
        const translation = flags.translation && splitTokens(flags.translation.normalize('NFC')).join(' ');
        const only = translation ? { phrase: translation, consistent: true } : undefined;
        const result = await (await open(job)).search({ phrase, side, exact, translation, only, skip, limit }, job);
        await output.write(flags.json ? `${JSON.stringify(result, undefined, 2)}\n` : describe(result, skip));
      });
    });
}

function opener(flags: ConcordanceFlags): ((job: Job) => Promise<Concordance>) | undefined {
  const { model, source, target, alignment, swapLinks, oneBased, encoding } = flags;
  if (model !== undefined) {
    return async (job) => {
      const corpus = await requireModelCorpus(model);
      return Concordance.open(filesOfModel(corpus), corpus, job);
    };
  }
  if (source === undefined || target === undefined) return undefined;
  const files = {
    source: fileSource(source, encoding),
    target: fileSource(target, encoding),
    alignment: alignment === undefined ? undefined : fileSource(alignment),
  };
  return (job) => Concordance.open({ ...files, swapLinks, oneBased }, undefined, job);
}

function describe(result: ConcordanceResult, skip: number): string {
  const { phrase, side, occurrences, sentences, translations, moreTranslations, matches, lines } = result;
  const parts = [`${phrase}: ${counted(occurrences[side], 'occurrence')} in ${counted(sentences, `${side} sentence`)}`];
  if (translations.length > 0) {
    const shown = translations.slice(0, TRANSLATIONS_SHOWN);
    const rest = translations.length - shown.length + moreTranslations;
    const rows = shown.map((each) => `${String(each.count).padStart(7)}  ${nameOf(each)}`);
    parts.push([...rows, ...(rest > 0 ? [`${''.padStart(9)}and ${rest} more`] : [])].join('\n'));
  }
  for (const { line, source, target } of lines) {
    parts.push(`${String(line).padStart(7)}  ${marked(source)}\n${''.padStart(9)}${marked(target)}`);
  }
  const next = skip + lines.length;
  if (next < matches) parts.push(`${counted(matches - next, 'more occurrence')}: add --skip ${next} or raise --limit.`);
  return `${parts.join('\n\n')}\n`;
}

function nameOf({ phrase, consistent }: Translation): string {
  return phrase === '' ? '(no link)' : consistent ? phrase : `${phrase} (no phrase pair)`;
}

function marked(words: ShownWord[]): string {
  const pieces = words.map(({ text, joined, mark }, i) => {
    const [opening, closing] = [mark && !words[i - 1]?.mark ? '[[' : '', mark && !words[i + 1]?.mark ? ']]' : ''];
    return `${joined || i === 0 ? '' : ' '}${opening}${text}${closing}`;
  });
  return pieces.join('');
}
