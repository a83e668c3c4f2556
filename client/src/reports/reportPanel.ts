import { commands, env, Range, Uri, ViewColumn, window } from 'vscode';
import type { ScoreReport } from '../../../server/src/model/report/scoreReport';
import { requireModel } from '../commands/selectModel';
import { counterparts, neighbours, pickFile } from '../prompts/inputs';
import { folderFor } from '../prompts/outputs';
import { modelName } from '../views/statusBar';
import type { FromReport, ToReport } from '../webviews/scoreReport/messages';
import { answered } from '../workbench/dismissed';
import { displayName, fileName, nameParts, openBeside } from '../workbench/files';
import { openPanel } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { rememberScores } from './history';
import type { Scoring } from './scoring';

/** Scores the files as they are now, and shows the report in a tab of its own. */
export async function showReport(
  workbench: Workbench,
  scoring: Scoring,
  { remember = true, column = ViewColumn.Active } = {},
): Promise<void> {
  const report = await buildReport(workbench, scoring);
  if (remember) await rememberScores(workbench, scoring, report.result);
  new ReportPanel(workbench, column).show(scoring, report);
}

async function buildReport(workbench: Workbench, scoring: Scoring): Promise<ScoreReport> {
  const { files } = workbench;
  const { hypothesis, references, compare, source, model, options } = scoring;
  const request = {
    hypothesis: await files.source(hypothesis),
    references: await files.sources(references),
    compare: await files.sources(compare),
    source: source && (await files.source(source)),
    model,
    options,
  };
  return workbench.runJob('phrasebench/report', request, { title: `Scoring ${fileName(hypothesis)}` });
}

class ReportPanel {
  private readonly view;
  private shown: { scoring: Scoring; report: ScoreReport } | undefined;

  constructor(
    private readonly workbench: Workbench,
    column: ViewColumn,
  ) {
    this.view = openPanel<ToReport, FromReport>(workbench, {
      name: 'scoreReport',
      title: 'Score Report',
      column,
      onMessage: (message) => this.shown && this.answer(message, this.shown.scoring, this.shown.report),
    });
    this.view.panel.onDidDispose(() => (this.shown = undefined));
  }

  show(scoring: Scoring, report: ScoreReport): void {
    this.shown = { scoring, report };
    this.view.panel.title = `Report: ${[scoring.hypothesis, ...scoring.compare].map(fileName).join(', ')}`;
    this.view.page.post({ report, model: scoring.model && modelName(scoring.model) });
  }

  private async answer(message: FromReport, scoring: Scoring, report: ScoreReport): Promise<unknown> {
    const { hypothesis, references, compare, source } = scoring;
    const systems = [hypothesis, ...compare];
    switch (message.kind) {
      case 'open':
        return this.open(
          { system: systems, reference: references, source: [source] }[message.role][message.index],
          message.line,
        );
      case 'export':
        return this.export(report, message.format, hypothesis);
      case 'refresh':
        return this.change(scoring);
      case 'addSystem': {
        const alike = (await neighbours(hypothesis)).filter(
          (uri) => nameParts(uri).ending === nameParts(hypothesis).ending,
        );
        const other = await pickFile('Choose the translation to compare', alike, [...systems, ...references]);
        return this.change({ ...scoring, compare: [...compare, other] });
      }
      case 'addSource':
        return this.change({ ...scoring, source: await this.askForSource(scoring) });
      case 'findUnknownWords': {
        const text = source ?? (await this.askForSource(scoring));
        return this.change({ ...scoring, source: text, model: await requireModel(this.workbench, text) });
      }
    }
  }

  private async askForSource({ hypothesis, references }: Scoring): Promise<Uri> {
    return pickFile('Choose the text that was translated', await counterparts(references[0]), [
      hypothesis,
      ...references,
    ]);
  }

  private async change(scoring: Scoring): Promise<void> {
    const report = await buildReport(this.workbench, scoring);
    if (this.shown) this.show(scoring, report);
  }

  /** Opens a 0-based line in another group, so that the report stays in sight. */
  private async open(uri: Uri | undefined, line: number): Promise<void> {
    if (!uri) return;
    const viewColumn = this.view.panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    await commands.executeCommand('vscode.open', uri, { viewColumn, selection: new Range(line, 0, line, 0) });
  }

  private async export(report: ScoreReport, format: 'html' | 'csv', hypothesis: Uri): Promise<void> {
    const defaultUri = Uri.joinPath(folderFor(hypothesis), `${nameParts(hypothesis).stem}.report.${format}`);
    const filters = { [format.toUpperCase()]: [format] };
    const uri = await answered(window.showSaveDialog({ title: 'Export the report', defaultUri, filters }));
    await this.workbench.runJob(
      'phrasebench/exportReport',
      { report, format, output: uri.fsPath },
      { title: 'Exporting' },
    );
    // A browser on this side cannot open a file of a remote workspace.
    const open = format === 'html' && env.remoteName === undefined ? env.openExternal : openBeside;
    this.workbench.messages.inform(`Exported the report to ${displayName(uri)}.`, { Open: () => open(uri) });
  }
}
