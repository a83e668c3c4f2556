import { commands, EventEmitter, window, type TreeView } from 'vscode';
import type { ModelStatus } from '../../../server/src/model/overview/modelStatus';
import { modelName } from '../views/statusBar';
import type { Chart, ToCharts } from '../webviews/trainingCharts/messages';
import { Page } from '../workbench/webviewPanel';
import type { Workbench } from '../workbench/workbench';
import { onDidChangeHistory, pastScores, type PastScore } from './history';
import type { Row } from './tree';
import type { WorkspaceOverview } from './workspaceOverview';

const VIEW = 'phrasebench.charts';
const MOST_TUNINGS = 3;

const requested = new EventEmitter<string>();

export async function showCharts(model: string): Promise<void> {
  requested.fire(model);
  await commands.executeCommand(`${VIEW}.focus`);
}

/** Charts the model of the row last selected in one of `trees`, or else the active one. */
export function registerChartsView(workbench: Workbench, overview: WorkspaceOverview, trees: TreeView<Row>[]): void {
  let selected: string | undefined;
  let draw: (() => Promise<void>) | undefined;
  const select = (model: string | undefined): void => {
    selected = model;
    void draw?.();
  };

  const provider = window.registerWebviewViewProvider(
    VIEW,
    {
      resolveWebviewView(view) {
        const page = new Page<ToCharts, never>(workbench, view.webview, {
          name: 'trainingCharts',
          onMessage: () => undefined,
        });
        let drawn = '';
        draw = async () => {
          if (!view.visible) return;
          const { models } = await overview.get();
          const model = models.find(({ path }) => path === (selected ?? workbench.model.path())) ?? models.at(0);
          const charts = model
            ? chartsOf(
                model.status,
                pastScores(workbench).filter((score) => score.model === model.path),
              )
            : [];
          const name = model && modelName(model.path);
          const wanted = JSON.stringify([name, charts]);
          if (!draw || wanted === drawn) return;
          drawn = wanted;
          view.description = name;
          page.post({ charts });
        };
        view.onDidChangeVisibility(() => draw?.());
        view.onDidDispose(() => (draw = undefined));
        void draw();
      },
    },
    { webviewOptions: { retainContextWhenHidden: true } },
  );
  workbench.context.subscriptions.push(
    provider,
    requested.event(select),
    workbench.model.onDidChange(() => select(undefined)),
    overview.onDidChange(() => draw?.()),
    onDidChangeHistory(() => draw?.()),
    ...trees.map((tree) => tree.onDidChangeSelection(({ selection }) => select(selection[0]?.model ?? selected))),
  );
}

/** `scores` are the model's, the latest first. */
function chartsOf(status: ModelStatus | undefined, scores: PastScore[]): Chart[] {
  const trained = scores.find(({ kind }) => kind === 'training')?.time ?? 0;
  const tunings = scores.filter(({ kind, time }) => kind === 'tuning' && time > trained).reverse();
  const charts: Chart[] = [
    {
      title: 'Dev BLEU in tuning',
      step: 'Round',
      digits: 2,
      series: [
        { name: 'training', values: status?.rounds ?? [] },
        ...tunings.map(({ rounds = [] }, i) => ({ name: `tuning ${i + 1}`, values: rounds })).slice(-MOST_TUNINGS),
      ],
    },
    {
      title: 'Log likelihood in alignment',
      step: 'Iteration',
      digits: 0,
      series: Object.entries(status?.logLikelihoods ?? {}).map(([name, values]) => ({ name, values })),
    },
  ];
  return charts
    .map((chart) => ({ ...chart, series: chart.series.filter(({ values }) => values.length > 0) }))
    .filter(({ series }) => series.length > 0);
}
