/** The scores of this workspace, kept in its state so that no model or corpus folder changes. */
import { EventEmitter, Uri } from 'vscode';
import type { ScoreResult } from '../../../server/src/model/score/result';
import type { TrainRequest, TrainResult } from '../../../server/src/model/train/request';
import type { TuneRequest, TuneResult } from '../../../server/src/model/tune/tuneModel';
import { modelName } from '../views/statusBar';
import { displayName, fileName } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import type { Scoring } from './scoring';

const KEY = 'scoreHistory';
const MOST_SCORES = 200;

export type Setting = [name: string, value: string];

export interface PastScore {
  /** In milliseconds since 1970. No two are the same. */
  time: number;
  kind: 'translation' | 'training' | 'tuning';
  /** Of the file or model that was scored. */
  name: string;
  bleu: number;
  settings: Setting[];
  model?: string;
  /** Dev BLEU in each round of a tuning. */
  rounds?: number[];
  /** What the report of a translation is made from. The files are URIs. */
  scoring?: Pick<Scoring, 'options'> & { hypothesis: string; references: string[]; source?: string };
}

const changed = new EventEmitter<void>();
export const onDidChangeHistory = changed.event;

/** The latest first. */
export function pastScores({ context }: Workbench): PastScore[] {
  return context.workspaceState.get<PastScore[]>(KEY, []);
}

export async function keepScores({ context }: Workbench, scores: PastScore[]): Promise<void> {
  await context.workspaceState.update(KEY, scores.slice(0, MOST_SCORES));
  changed.fire();
}

function remember(workbench: Workbench, score: Omit<PastScore, 'time'>): Promise<void> {
  const earlier = pastScores(workbench);
  return keepScores(workbench, [{ ...score, time: Math.max(Date.now(), (earlier[0]?.time ?? 0) + 1) }, ...earlier]);
}

/** `{ lm: { order: 3 } }` gives `lm.order` and `3`. */
export function settingsOf(options: object = {}, prefix = ''): Setting[] {
  return Object.entries(options).flatMap(([name, value]: [string, unknown]): Setting[] => {
    if (value === undefined || value === null) return [];
    if (typeof value === 'object' && !Array.isArray(value)) return settingsOf(value, `${prefix}${name}.`);
    return [[prefix + name, String(value) || 'none']];
  });
}

export async function rememberScores(workbench: Workbench, scoring: Scoring, result: ScoreResult): Promise<void> {
  const { references, source, options } = scoring;
  const files = [scoring.hypothesis, ...scoring.compare];
  for (const [index, { bleu, chrf, ter }] of [result, ...result.comparisons].entries()) {
    const { model, search } = index === 0 ? scoring : { model: undefined, search: undefined };
    const settings = settingsOf({
      chrF2: chrf.toFixed(2),
      TER: ter.toFixed(2),
      references: references.map(displayName).join(', '),
      lines: result.lines,
      model: model && displayName(Uri.file(model)),
      ...search,
      ...options,
      signature: result.signature,
    });
    const hypothesis = files[index].toString();
    const again = { hypothesis, references: references.map(String), source: source?.toString(), options };
    await remember(workbench, {
      kind: 'translation',
      name: fileName(files[index]),
      bleu,
      model,
      settings,
      scoring: again,
    });
  }
}

export async function rememberTraining(
  workbench: Workbench,
  request: TrainRequest,
  result: TrainResult,
): Promise<void> {
  if (!result.evaluation) return;
  const { model, options } = request;
  const { bleu, set, sentences, tuned } = result.evaluation;
  const settings = settingsOf({
    corpus: 'bitext' in request ? request.bitext.file.name : `${request.source.name} → ${request.target.name}`,
    pairs: result.sentencePairs,
    'scored on': `${sentences} ${set} sentences${tuned ? ', also tuned on' : ''}`,
    ...options,
  });
  await remember(workbench, { kind: 'training', name: modelName(model), bleu: bleu.score, model, settings });
}

export function rememberTuning(workbench: Workbench, request: TuneRequest, result: TuneResult): Promise<void> {
  const { model, dev, options, fromUniform } = request;
  const { bleu, rounds, stopped } = result;
  const settings = settingsOf({
    'BLEU before': rounds[0].toFixed(2),
    'dev set':
      dev && ('bitext' in dev ? [dev.bitext.file] : [dev.source, ...dev.references]).map(({ name }) => name).join(', '),
    ...options,
    fromUniform: fromUniform || undefined,
    stopped: stopped || undefined,
  });
  return remember(workbench, { kind: 'tuning', name: modelName(model), bleu: bleu.score, model, rounds, settings });
}

export function scoringFrom({ scoring, model }: PastScore): Scoring | undefined {
  if (!scoring) return undefined;
  const { hypothesis, references, source, options } = scoring;
  return {
    hypothesis: Uri.parse(hypothesis),
    references: references.map((uri) => Uri.parse(uri)),
    compare: [],
    source: source === undefined ? undefined : Uri.parse(source),
    model,
    options,
  };
}
