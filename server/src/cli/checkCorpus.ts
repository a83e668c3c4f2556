import type { Command } from 'commander';
import { counted, formatNotice } from '../formats/problem';
import { alignOptions } from '../model/align/options';
import { checkCorpus, DEFAULT_MAX_PROBLEMS } from '../model/bitext/checkCorpus';
import type { CorpusFindings } from '../model/bitext/corpusFindings';
import { addBitextOptions, addLanguageOptions, BITEXT_HELP, parallelTextOf } from './support/bitextOptions';
import { addCommand, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface Flags extends CommonOptions {
  json?: boolean;
  maxProblems: number;
  maxSentenceLength: number;
}

export function addCheckCorpus(program: Command): void {
  const summary = 'Find drifted, empty, duplicate, overlong and badly matched sentence pairs.';
  const command = addCommand(program, 'check-corpus', summary, [
    'phrasebench check-corpus corpus.de corpus.en',
    'phrasebench check-corpus memory.tmx --json',
  ])
    .argument('<source>', `the source text; or ${BITEXT_HELP}`)
    .argument('[target]', 'its translation, line for line')
    .option('--json', 'write the report as JSON')
    .option('--max-problems <n>', 'the most problems listed of each kind', wholeNumber(1), DEFAULT_MAX_PROBLEMS)
    .option(
      '--max-sentence-length <n>',
      'the most words on a side',
      wholeNumber(1, 2000),
      alignOptions.parse({}).maxSentenceLength,
    );
  addLanguageOptions(addBitextOptions(command)).action((source: string, target: string | undefined, flags: Flags) => {
    const { maxProblems, maxSentenceLength } = flags;
    const request = { ...parallelTextOf(source, target, command), maxProblems, maxSentenceLength };
    return runCommand(flags, async (job, output) => {
      const findings = await checkCorpus(request, job);
      await output.write(flags.json ? `${JSON.stringify(findings, null, 2)}\n` : reportOf(findings, maxProblems));
      if (findings.problems.some(({ severity }) => severity === 'error')) process.exitCode = 1;
    });
  });
}

function reportOf({ pairs, problems, counts }: CorpusFindings, maxProblems: number): string {
  const totals = Object.entries(counts).map(([code, count]) => {
    const rest = count > maxProblems ? ` (${(count - maxProblems).toLocaleString('en-US')} not listed)` : '';
    return `${count.toLocaleString('en-US')} ${code}${rest}`;
  });
  const listed = problems.map((problem) => `${formatNotice(problem)} [${problem.code}]\n`).join('');
  return `${listed}Checked ${counted(pairs, 'pair')}: ${totals.join(', ') || 'no problems'}.\n`;
}
