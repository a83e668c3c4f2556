import type { Command } from 'commander';
import { counted } from '../../formats/problem';
import type { FstSize } from '../../model/fst/buildFst';
import { COURSE_FILES, runCourse, type CourseSummary } from '../../model/fst/course';
import { formatBleu } from '../../model/score/bleuOfLines';
import { addCommand, sourceOf, type CommonOptions } from '../support/options';
import { runCommand } from '../support/runCommand';
import { requireOneStandardInput } from './options';

interface Flags extends CommonOptions {
  folder: string;
  test?: string;
  reference?: string;
  json?: boolean;
}

function formatSummary({ phrasePairs, phrases, bigram, decoding, bleu }: CourseSummary): string {
  const size = ({ states, arcs }: FstSize): string => `${counted(states, 'state')}, ${counted(arcs, 'arc')}`;
  const lines = [
    `${COURSE_FILES.alignment}: Model 1 without a null word`,
    `${COURSE_FILES.table}: ${counted(phrasePairs, 'phrase pair')}`,
    `${COURSE_FILES.phrases}: ${size(phrases)}`,
    `${COURSE_FILES.bigram}: ${size(bigram)}`,
  ];
  if (decoding) {
    const unknown = counted(decoding.unknownWords, 'unknown word');
    lines.push(`${COURSE_FILES.translation}: ${counted(decoding.lines, 'line')}, ${unknown}`);
  }
  if (bleu) lines.push(formatBleu(bleu));
  return `${lines.join('\n')}\n`;
}

export function addCourse(fst: Command): void {
  addCommand(fst, 'course', 'Run the classic pipeline: Model 1, phrases of up to 3 words, a bigram, FST decoding.', [
    'phrasebench fst course train.de train.en --folder course --test test.de --reference test.en',
  ])
    .argument('<source>', 'tokenised source sentences, one to a line')
    .argument('<target>', 'their translations')
    .requiredOption('--folder <dir>', 'where to write the file of each stage')
    .option('--test <file>', 'a tokenised text to translate')
    .option('--reference <file>', 'its correct translation, for BLEU')
    .option('--json', 'print the summary as JSON')
    .action((source: string, target: string, flags: Flags, command: Command) => {
      if (flags.reference && !flags.test) command.error('error: --reference needs --test, the text to translate.');
      requireOneStandardInput(command, [source, target, flags.test, flags.reference]);
      const [test, reference] = [flags.test, flags.reference].map((file) => (file ? sourceOf(file, flags) : undefined));
      const corpus = { source: sourceOf(source, flags), target: sourceOf(target, flags) };
      return runCommand(flags, async (job, output) => {
        const summary = await runCourse({ ...corpus, folder: flags.folder, test, reference }, job);
        await output.write(flags.json ? `${JSON.stringify(summary, undefined, 2)}\n` : formatSummary(summary));
      });
    });
}
