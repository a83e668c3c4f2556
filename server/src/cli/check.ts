import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { FST_KINDS, type FstKind } from '../formats/fst';
import { SCALES, type Scale } from '../formats/phraseTable';
import { counted, formatNotice, InputError, noticeOf, type Notice, type Severity } from '../formats/problem';
import { FORMAT_NAMES, FORMAT_TITLES, type FormatName } from '../language/core/formatNames';
import { DEFAULT_SETTINGS } from '../language/core/settings';
import type { Job } from '../model/job';
import { addCommand, sourceOf, wholeNumber, type CommonOptions } from './support/options';
import { runCommand } from './support/runCommand';

interface CheckOptions extends CommonOptions {
  format?: FormatName;
  json?: boolean;
  maxProblems: number;
  scale?: Scale;
  fstKind?: FstKind;
  isymbols?: string;
  osymbols?: string;
  source?: string;
  target?: string;
}

/** One element of the list that `--json` prints. Lines and columns count from 1, and `endColumn` is exclusive. */
interface FileReport {
  file: string;
  format: FormatName | null;
  errors: number;
  warnings: number;
  problems: (Notice & { endColumn?: number; replacement?: string })[];
}

export function addCheck(program: Command): void {
  addCommand(program, 'check', "Find mistakes in model files, as the editor's diagnostics do.", [
    'phrasebench check model/phrase-table.gz model/moses.ini',
    'phrasebench check train.align --source train.de --target train.en',
    'phrasebench check scores.txt --format phrase-table --scale log10 --json',
  ])
    .argument('[files...]', 'tables, FSTs, symbols, ARPA files, alignments, bitexts, n-best lists or configurations')
    .addOption(new Option('--format <name>', 'the format of the files (default: told from each)').choices(FORMAT_NAMES))
    .option('--json', 'print a list of reports, one for each file')
    .option('--max-problems <n>', 'the most problems listed for a file', wholeNumber(1), DEFAULT_SETTINGS.problemLimit)
    .addOption(new Option('--scale <name>', "how a table's scores are written (default: inferred)").choices(SCALES))
    .addOption(new Option('--fst-kind <name>', "what an FST's columns are (default: inferred)").choices(FST_KINDS))
    .option('--isymbols <file>', "an FST's input symbols (default: the table beside it)")
    .option('--osymbols <file>', "an FST's output symbols (default: the table beside it)")
    .option('--source <file>', 'the source text of an alignment (default: the corpus beside it)')
    .option('--target <file>', 'its target text')
    .action((files: string[], options: CheckOptions, command: Command) => {
      if ((options.source === undefined) !== (options.target === undefined)) {
        command.error('error: --source and --target go together');
      }
      return runCommand(options, async (job, output) => {
        await requireCompanions(options);
        const reports: FileReport[] = [];
        for (const file of files.length > 0 ? files : ['-']) {
          const report = await checkFile(file, options, job);
          reports.push(report);
          if (options.json) continue;
          const shown = report.problems.filter(
            ({ severity, line }) => !options.quiet || severity !== 'information' || line,
          );
          await output.write(shown.map((problem) => `${formatNotice(problem)} [${problem.code}]\n`).join(''));
          if (report.format === null) continue;
          const message = `${FORMAT_TITLES[report.format]} with ${counted(report.errors, 'error')} and ${counted(report.warnings, 'warning')}.`;
          job.notify({ code: 'check/summary', severity: 'information', file: report.file, message });
        }
        if (options.json) await output.write(`${JSON.stringify(reports, null, 2)}\n`);
        if (reports.some(({ errors }) => errors > 0)) process.exitCode = 1;
      });
    });
}

/** A companion that was only looked for may be absent. One that the user named must be there, and be text. */
async function requireCompanions({ isymbols, osymbols, source, target }: CheckOptions): Promise<void> {
  const { companionLines } = await import('../language/core/companions');
  for (const path of [isymbols, osymbols, source, target])
    if (path !== undefined) await companionLines({ name: path, path }, 1);
}

async function checkFile(file: string, options: CheckOptions, job: Job): Promise<FileReport> {
  // Loaded here, so that the other subcommands do not wait for it.
  const { checkSource } = await import('../language/checkSource');
  const source = sourceOf(file, options);
  const report: FileReport = { file: source.name, format: null, errors: 0, warnings: 0, problems: [] };
  const count = (severity: Severity, amount: number): void => {
    if (severity !== 'information') report[severity === 'error' ? 'errors' : 'warnings'] += amount;
  };
  const note = (notice: Notice): void => {
    report.problems.push(notice);
    count(notice.severity, 1);
  };
  const settings = {
    ...DEFAULT_SETTINGS,
    format: options.format,
    problemLimit: options.maxProblems,
    scale: options.scale,
    fstKind: options.fstKind,
    inputSymbols: options.isymbols && resolve(options.isymbols),
    outputSymbols: options.osymbols && resolve(options.osymbols),
    sourceCorpus: options.source && resolve(options.source),
    targetCorpus: options.target && resolve(options.target),
  };
  try {
    const progress = (lines: number): void =>
      job.progress(`Checking ${source.name}`, undefined, counted(lines, 'line'));
    const { format, findings, counts } = await checkSource(source, settings, note, progress);
    report.format = format ?? null;
    count('error', counts.error);
    count('warning', counts.warning);
    for (const finding of findings) {
      const { end, replacement } = finding;
      report.problems.push({ ...noticeOf(finding, source.name, finding.line + 1), endColumn: end + 1, replacement });
    }
    if (format === undefined) {
      const [message, remedy] = [
        'This is in none of the formats that can be checked.',
        'If it is meant to be, name one with --format.',
      ];
      note({ code: 'check/unknown-format', severity: 'information', file: source.name, message, remedy });
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(error.notice);
  }
  return report;
}
