/** The state of a model folder, from hashes alone: no corpus or table is parsed. */
import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Direction } from '../../engine/align/direction';
import { cacheFolderOf } from '../folder/layout';
import { MANIFEST_FILE, readManifest, type InputRecord, type Manifest, type StageRecord } from '../folder/manifest';
import type { Weights } from '../train/weightStage';
import { factsOf, type FileFacts } from './fileFacts';
import { kindOfStage, readsInput, STAGE_KINDS } from './stageGraph';
import { readTakenEdits, type TakenEdits } from './takenEdits';

export interface FileStatus {
  name: string;
  /** Absent for an input that was in no file. */
  path?: string;
  /** `changed` is since training read or wrote it. `unsaved` text had no file to compare with. */
  state: 'same' | 'changed' | 'missing' | 'unsaved';
  bytes?: number;
}

export interface InputStatus extends FileStatus {
  role: string;
  encoding?: string;
}

export interface StageStatus {
  name: string;
  title: string;
  /** Why training would run it again; absent when it is up to date. */
  stale?: string;
  files: FileStatus[];
}

export interface ModelStatus extends Pick<Weights, 'evaluation' | 'rounds'> {
  sourceLanguage?: string;
  targetLanguage?: string;
  inputs: InputStatus[];
  options: Record<string, unknown>;
  stages: StageStatus[];
  /** Of the corpus under the aligner, in nats, after each iteration. */
  logLikelihoods?: Partial<Record<Direction, number[]>>;
  /** Whether the weights have been tuned or edited since training, which would set them back. */
  hasOwnWeights: boolean;
  /** Whether some process is training or tuning it. */
  busy: boolean;
}

/** A run touches its lock every few seconds. */
const LOCK_LIFE_MILLISECONDS = 20_000;

export async function modelStatus(model: string): Promise<ModelStatus> {
  const manifest = await readManifest(join(model, MANIFEST_FILE));
  const { inputs: given = {}, options = {}, stages: records = {} } = manifest.training ?? {};
  const inputs = await Promise.all(
    Object.entries(given).flatMap(([role, files]) => files.map((file) => inputStatus(model, role, file))),
  );
  const weights = records.weights?.result as Partial<Weights> | undefined;
  const aligned = records.align?.result as Pick<ModelStatus, 'logLikelihoods'> | undefined;
  const lock = await stat(join(cacheFolderOf(model), 'lock')).catch(() => undefined);
  return {
    sourceLanguage: manifest.text.sourceLanguage,
    targetLanguage: manifest.text.targetLanguage,
    inputs,
    options,
    stages: await stageStatuses(model, records, inputs),
    logLikelihoods: aligned?.logLikelihoods,
    evaluation: weights?.evaluation,
    rounds: weights?.rounds,
    hasOwnWeights: differsFromTraining(manifest, weights?.weights),
    busy: lock !== undefined && Date.now() - lock.mtimeMs < LOCK_LIFE_MILLISECONDS,
  };
}

function differsFromTraining({ features }: Manifest, trained: number[][] | undefined): boolean {
  return trained !== undefined && JSON.stringify(trained) !== JSON.stringify(features.map(({ weights }) => weights));
}

function compared(facts: FileFacts | undefined, hash: string | undefined): Pick<FileStatus, 'state' | 'bytes'> {
  if (!facts) return { state: 'missing' };
  return { state: hash === undefined ? 'unsaved' : facts.hash === hash ? 'same' : 'changed', bytes: facts.bytes };
}

async function inputStatus(model: string, role: string, record: InputRecord): Promise<InputStatus> {
  const { name, hash, encoding } = record;
  if (record.path === undefined) return { role, name, state: 'unsaved' };
  const path = resolve(model, record.path);
  return { role, name, path, encoding, ...compared(await factsOf(path), hash) };
}

async function stageStatuses(
  model: string,
  records: Record<string, StageRecord>,
  inputs: InputStatus[],
): Promise<StageStatus[]> {
  const written = new Map(Object.values(records).flatMap(({ files }) => Object.entries(files)));
  const facts = new Map<string, FileFacts | undefined>();
  for (const name of [MANIFEST_FILE, ...written.keys()]) facts.set(name, await factsOf(join(model, name)));
  const taken = await readTakenEdits(model);

  /** Whether `file` is other than it was when the stage last read it. */
  const isNewTo = (stage: StageRecord, note: TakenEdits[string] | undefined, file: string): boolean => {
    const now = facts.get(file);
    if (!written.has(file)) return false;
    // A missing file is written again as training first wrote it.
    const hash = now?.hash ?? written.get(file);
    if (note?.key === stage.key) return note.read[file] !== hash;
    const times = [MANIFEST_FILE, ...Object.keys(stage.files)].map((own) => facts.get(own)?.modified ?? Infinity);
    return now !== undefined && hash !== written.get(file) && now.modified > Math.min(...times);
  };

  // A stage that only lacks a file writes the same bytes again, so it alone passes nothing on to later stages.
  const causes = new Map<string, string | undefined>();
  const order = [...STAGE_KINDS.keys()];
  const names = Object.keys(records);
  const inOrder = [...order.filter((name) => names.includes(name)), ...names.filter((name) => !order.includes(name))];
  return inOrder.map((name) => {
    const kind = kindOfStage(name);
    const files = Object.entries(records[name].files).map(([file, hash]) => ({
      name: file,
      path: join(model, file),
      ...compared(facts.get(file), hash),
    }));
    const input = inputs.find(({ role, state }) => state === 'changed' && readsInput(kind, role));
    const edited = kind.reads?.find((file) => isNewTo(records[name], taken[name], file));
    const missing = files.find(({ state }) => state === 'missing');
    const cause =
      (input && `${input.name} has changed`) ??
      (edited && `${edited} was edited`) ??
      kind.after?.map((earlier) => causes.get(earlier)).find(Boolean);
    causes.set(name, cause);
    return { name, title: kind.title, stale: cause ?? (missing && `${missing.name} is missing`), files };
  });
}
