import { Uri, window } from 'vscode';
import { answered } from '../workbench/dismissed';
import { distinct, exists } from '../workbench/files';
import { onJobEvent } from '../workbench/jobRunner';
import type { Workbench } from '../workbench/workbench';
import {
  keepScores,
  onDidChangeHistory,
  pastScores,
  rememberTraining,
  scoringFrom,
  settingsOf,
  type PastScore,
} from './history';
import { showReport } from './reportPanel';
import { icon, settingRows, Tree, type Row } from './tree';

interface ScoreRow extends Row {
  score: PastScore;
}

const ICONS = { translation: 'graph', training: 'mortar-board', tuning: 'settings' };
const WHEN: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' };

export function registerScoresView(workbench: Workbench): Tree {
  const tree = new Tree(workbench, 'phrasebench.scores', () => pastScores(workbench).map(scoreRow), true);
  workbench.own(onDidChangeHistory(() => tree.redraw()));
  workbench.own(
    onJobEvent((event) => {
      if (event.method === 'phrasebench/train' && event.result)
        void rememberTraining(workbench, event.params, event.result);
    }),
  );

  /** A menu gives the row that was clicked, and all that are selected if it is among them. */
  const chosen = (clicked: ScoreRow, selected: Partial<ScoreRow>[] = [clicked]): PastScore[] =>
    selected.flatMap(({ score }) => score ?? []).sort((a, b) => a.time - b.time);

  workbench.command('phrasebench.openPastReport', async (clicked: ScoreRow, selected?: ScoreRow[]) => {
    const [earliest, ...later] = chosen(clicked, selected).flatMap((score) => scoringFrom(score) ?? []);
    const [, ...compare] = distinct([earliest, ...later].map(({ hypothesis }) => hypothesis));
    // Only the unknown words need the model, so a report outlives it.
    const model = earliest.model !== undefined && (await exists(Uri.file(earliest.model))) ? earliest.model : undefined;
    await showReport(workbench, { ...earliest, compare, model }, { remember: false });
  });
  workbench.command('phrasebench.forgetScore', (clicked: ScoreRow, selected?: ScoreRow[]) => {
    const times = chosen(clicked, selected).map(({ time }) => time);
    return keepScores(
      workbench,
      pastScores(workbench).filter(({ time }) => !times.includes(time)),
    );
  });
  workbench.command('phrasebench.clearScores', async () => {
    await answered(window.showWarningMessage('Forget all past scores of this workspace?', { modal: true }, 'Forget'));
    await keepScores(workbench, []);
  });
  return tree;
}

function scoreRow(score: PastScore): ScoreRow {
  const { time, kind, name, bleu, model, settings } = score;
  const when = new Date(time).toLocaleString(undefined, WHEN);
  const all = [...settingsOf({ BLEU: bleu.toFixed(2) }), ...settings];
  return {
    id: String(time),
    label: `${bleu.toFixed(2)}  ${name}`,
    description: kind === 'translation' ? when : `${kind} · ${when}`,
    tooltip: all.map((setting) => setting.join(': ')).join('\n'),
    iconPath: icon(ICONS[kind]),
    contextValue: `score ${kind}`,
    children: settingRows(all),
    model,
    score,
  };
}
