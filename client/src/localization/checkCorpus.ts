import { commands, Diagnostic, DiagnosticSeverity, languages, Range, workspace, type Uri } from 'vscode';
import type { Notice } from '../../../server/src/formats/problem';
import type { CorpusFindings } from '../../../server/src/model/bitext/corpusFindings';
import { parallelTextOf, reviewCorpus, type CorpusChoice } from '../prompts/corpus';
import { fileName, sameFile } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};
/** VS Code ends a range at the end of its line. */
const LINE_END = 1 << 24;

export function registerCheckCorpusCommand(workbench: Workbench): void {
  const diagnostics = workbench.own(languages.createDiagnosticCollection('phrasebench-corpus'));
  let checked: CorpusChoice | undefined;
  let latestRun = 0;

  const check = async (corpus: CorpusChoice, title?: string): Promise<CorpusFindings> => {
    const run = ++latestRun;
    const maxSentenceLength = workspace
      .getConfiguration('phrasebench.train.align', corpus.uris[0])
      .get<number>('maxSentenceLength');
    const request = { ...(await parallelTextOf(workbench, corpus)), maxSentenceLength };
    const findings = await workbench.runJob('phrasebench/checkCorpus', request, { title });
    if (run !== latestRun) return findings;
    const isIn = (uri: Uri, { file = '' }: Notice): boolean =>
      sameFile(workbench.files.uriOf(file) ?? corpus.uris[0], uri);
    diagnostics.clear();
    for (const uri of corpus.uris)
      diagnostics.set(uri, findings.problems.filter((each) => isIn(uri, each)).map(diagnosticOf));
    checked = corpus;
    return findings;
  };
  const clear = (): void => {
    latestRun++;
    checked = undefined;
    diagnostics.clear();
  };

  workbench.command('phrasebench.checkCorpus', async (...args: unknown[]) => {
    const corpus = await reviewCorpus(workbench, args, 'Check Corpus', []);
    const findings = await check(corpus, `Checking ${corpus.uris.map(fileName).join(' and ')}`);
    const show = (): unknown => commands.executeCommand('workbench.actions.view.problems');
    workbench.messages.inform(
      summaryOf(findings),
      findings.problems.length > 0 ? { 'Show Problems': show, Clear: clear } : {},
    );
  });
  workbench.command('phrasebench.clearCorpusProblems', clear);

  // Mending one line moves the others, so the problems are found again.
  workbench.own(
    workspace.onDidSaveTextDocument(({ uri }) => {
      if (!checked?.uris.some((each) => sameFile(each, uri))) return;
      check(checked).catch((error: unknown) => {
        clear();
        workbench.messages.failure(error);
      });
    }),
  );
}

function diagnosticOf({ line = 1, message, remedy, severity, code }: Notice): Diagnostic {
  const diagnostic = new Diagnostic(
    new Range(line - 1, 0, line - 1, LINE_END),
    `${message} ${remedy}`,
    SEVERITIES[severity],
  );
  return Object.assign(diagnostic, { code, source: 'Phrasebench' });
}

function summaryOf({ pairs, problems, counts }: CorpusFindings): string {
  const total = Object.values(counts).reduce((sum, count) => sum + count, 0);
  const kinds = Object.entries(counts).map(
    ([code, count]) => `${code.slice('corpus/'.length).replaceAll('-', ' ')} ${count.toLocaleString('en-US')}`,
  );
  const found = total === 0 ? 'no problems' : `${counted(total, 'problem')} (${kinds.join(', ')})`;
  const rest =
    total > problems.length
      ? ` The first of each kind are marked, and ${(total - problems.length).toLocaleString('en-US')} are not.`
      : '';
  return `Checked ${counted(pairs, 'pair')}: ${found}.${rest}`;
}
