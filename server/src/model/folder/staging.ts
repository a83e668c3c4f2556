import { existsSync, writeFileSync, renameSync } from 'node:fs';
import { lstat, mkdir, readFile, rmdir, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { writeFileWhole, writeTextFile, type Sink } from '../../formats/io/sink';
import { InputError } from '../../formats/problem';
import type { Job } from '../job';
import { commit, finishCommit, isCommitting } from './commit';
import { digest, hashFile, hashValue, newHash } from './contentHash';
import { CONFIGURATION_STAGE, filesOf, hasOwnSettings, isForeign, isInput, sealed } from './edits';
import { backupsFolderOf, cacheFolderOf, unfinishedFolderOf } from './layout';
import { inUse, lock, type Lock } from './lock';
import { formatManifest, MANIFEST_FILE, readManifest, stageRecords, type Manifest, type StageRecord } from './manifest';
import { clearUnfinishedFolder, FINISHED_STAGES, removeLinks } from './ownership';

/** What a running stage writes its files with. */
export interface StageOutput {
  write<T>(name: string, produce: (sink: Sink) => Promise<T>): Promise<T>;
  /** For files that are written by other means: they go into this folder, and are then named to `adopt`. */
  folder: string;
  adopt(name: string): Promise<void>;
}

export interface StageOutcome<Result> {
  result: Result;
  /** Stands for the stage's files as they are now, edits included. Later stages depend on it. */
  hash: string;
  /** Whether an earlier run's files were taken over. */
  reused: boolean;
}

/**
 * A new version of a model, in the making. The model itself is not touched until `commit`.
 * A stage whose inputs are unchanged is taken from the present model, or from a run that was cut short.
 */
export class Staging {
  /** The stages of the new version so far. */
  readonly stages: Record<string, StageRecord> = {};
  /** The names of those that an earlier run had done. */
  readonly reused: string[] = [];
  readonly unfinished: string;
  private readonly locations = new Map<string, string>();
  /** Stages that have their files in the unfinished folder, by this run or an earlier one. */
  private finished: Record<string, StageRecord> = {};

  private constructor(
    readonly model: string,
    /** The present version's manifest. */
    readonly previous: Manifest | undefined,
    private readonly job: Job,
    private readonly redoAll: boolean,
    private readonly lock: Lock,
  ) {
    this.unfinished = unfinishedFolderOf(model);
  }

  /** Runs `work` under the model's lock. If it fails, only its finished stages stay behind, in the cache. */
  static async run<T>(model: string, job: Job, redoAll: boolean, work: (staging: Staging) => Promise<T>): Promise<T> {
    const isNew = !existsSync(model);
    let held: Lock | undefined;
    let staging: Staging | undefined;
    try {
      held = await lock(model);
      await removeLinks(cacheFolderOf(model), (name) => name.endsWith('.json'));
      await finishCommit(model, redoAll);
      staging = new Staging(model, await readPrevious(model), job, redoAll, held);
      await staging.resume();
      return await work(staging);
    } finally {
      if (await held?.isHeld()) {
        await staging?.tidy().catch(() => undefined);
        await rmdir(unfinishedFolderOf(model)).catch(() => undefined);
      }
      await held?.release();
      for (const folder of [cacheFolderOf(model), ...(isNew ? [model] : [])])
        await rmdir(folder).catch(() => undefined);
    }
  }

  /** Where a file of a finished stage is at present. */
  pathOf(name: string): string {
    return this.locations.get(name) ?? join(this.model, name);
  }

  /** The paths of the files that are not yet in the model, and that nobody can have edited. */
  written(): string[] {
    return [...this.locations].flatMap(([name, path]) => (path === join(this.unfinished, name) ? [path] : []));
  }

  /** Leaves the stages whose names begin with `prefix` out of the new version. */
  discard(prefix: string): void {
    for (const name of Object.keys(this.stages).filter((stage) => stage.startsWith(prefix))) {
      for (const file of Object.keys(this.stages[name].files)) this.locations.delete(file);
      delete this.stages[name];
    }
  }

  /** Runs a stage unless it has been run on the same `inputs`, a JSON value that may hold typed arrays. */
  async stage<Result>(
    name: string,
    inputs: unknown,
    produce: (output: StageOutput) => Promise<Result>,
  ): Promise<StageOutcome<Result>> {
    const key = hashValue(inputs);
    const earlier =
      (await this.reuse<Result>(name, key, this.previous?.training?.stages[name], this.model)) ??
      (await this.reuse<Result>(name, key, this.finished[name], this.unfinished));
    if (earlier) return earlier;

    await this.requireLock();
    delete this.finished[name];
    const written = new Map<string, string>();
    const result = await produce({
      folder: this.unfinished,
      adopt: async (file) => void written.set(file, (await hashFile(join(this.unfinished, file))) ?? ''),
      write: async (file, write) => {
        const hash = newHash();
        const value = await writeFileWhole(join(this.unfinished, file), (sink) =>
          write({ write: (chunk) => (hash.update(chunk), sink.write(chunk)) }),
        );
        written.set(file, digest(hash));
        return value;
      },
    });
    await this.requireLock();
    const files = Object.fromEntries([...written].sort());
    for (const file of written.keys()) this.locations.set(file, join(this.unfinished, file));
    this.stages[name] = this.finished[name] = { key, files, result };
    // Written at one go, since stages may finish at the same time.
    const record = join(this.unfinished, FINISHED_STAGES);
    writeFileSync(`${record}.tmp`, JSON.stringify(this.finished));
    renameSync(`${record}.tmp`, record);
    return { result, hash: hashValue(files), reused: false };
  }

  /** Makes the new version the model. With `keepManifest`, the old `model.json` is treated as an edited file. */
  async commit(manifest: Manifest, keepManifest: boolean): Promise<void> {
    this.job.throwIfCancelled();
    const { model, unfinished } = this;
    await this.requireLock();
    // Tuning, and setting weights by hand, run no other stage.
    const isTraining = Object.keys(this.stages).some((name) => name !== CONFIGURATION_STAGE);
    await writeTextFile(join(unfinished, MANIFEST_FILE), formatManifest(sealed(manifest, isTraining)));
    const [before, after] = [filesOf(this.previous?.training?.stages), filesOf(manifest.training?.stages)];
    const install = this.written().map((path) => basename(path));
    const remove: string[] = [];
    for (const name of before.keys()) {
      if (after.has(name) || name === MANIFEST_FILE || isInput(model, name, manifest)) continue;
      if ((await lstat(join(model, name)).catch(() => undefined))?.isFile()) remove.push(name);
    }

    const reasons = new Map<string, string>();
    const { previous } = this;
    if (existsSync(join(model, MANIFEST_FILE))) {
      const isOwn = keepManifest || !previous || (await hasOwnSettings(model, previous, isTraining));
      if (isOwn) reasons.set(MANIFEST_FILE, 'was edited or tuned, or was not written by Phrasebench');
    }
    for (const name of [...install, ...remove]) {
      const isRead = isInput(model, name, manifest);
      if (!(await isForeign(join(model, name), isRead ? [after.get(name)] : [before.get(name), after.get(name)])))
        continue;
      reasons.set(name, isRead ? 'was an input of this training' : 'was edited, or was not written by Phrasebench');
    }
    let backup = 1;
    while (existsSync(join(backupsFolderOf(model), String(backup)))) backup++;
    this.job.throwIfCancelled();
    await commit(model, { install: [...install, MANIFEST_FILE], remove, keep: [...reasons.keys()], backup });
    this.finished = {};
    this.locations.clear();
    for (const [name, reason] of reasons) {
      this.job.notify({
        code: 'model/edits-backed-up',
        severity: 'warning',
        file: join(backupsFolderOf(model), String(backup), name),
        message: `${name} ${reason}, and has been replaced. This is the old file.`,
        remedy: isInput(model, name, manifest)
          ? 'Train from this copy from now on.'
          : 'Copy over the changes that you want to keep.',
      });
    }
  }

  private async requireLock(): Promise<void> {
    if (!(await this.lock.isHeld())) throw inUse(this.model);
  }

  private async reuse<Result>(
    name: string,
    key: string,
    record: StageRecord | undefined,
    folder: string,
  ): Promise<StageOutcome<Result> | undefined> {
    if (this.redoAll || record?.key !== key) return undefined;
    const hashes: Record<string, string> = {};
    for (const file of Object.keys(record.files)) {
      const hash = await hashFile(join(folder, file));
      // In the cache, a difference is damage; in the model, it is an edit.
      if (hash === undefined || (hash !== record.files[file] && folder === this.unfinished)) return undefined;
      hashes[file] = hash;
    }
    for (const [file, hash] of Object.entries(hashes)) {
      this.locations.set(file, join(folder, file));
      if (hash === record.files[file]) continue;
      this.job.notify({
        code: 'model/edits-kept',
        severity: 'information',
        file: join(folder, file),
        message: 'This file has been edited. Nothing that it is made from has changed, so it stays as it is.',
        remedy: 'Train with --force to make it afresh.',
      });
    }
    this.stages[name] = record;
    this.reused.push(name);
    return { result: record.result as Result, hash: hashValue(hashes), reused: true };
  }

  private async resume(): Promise<void> {
    await mkdir(this.unfinished, { recursive: true });
    this.finished = await readFile(join(this.unfinished, FINISHED_STAGES), 'utf8')
      .then((text) => stageRecords.parse(JSON.parse(text)))
      .catch(() => ({}));
    await this.tidy();
    await writeFile(join(this.unfinished, FINISHED_STAGES), '', { flag: 'a' });
  }

  /** Removes all but the finished stages from the unfinished folder. */
  private async tidy(): Promise<void> {
    // A commit that failed half-way needs its files, and will be finished by the next reader.
    if (isCommitting(this.model)) return;
    const wanted = Object.values(this.finished).flatMap(({ files }) => [FINISHED_STAGES, ...Object.keys(files)]);
    await clearUnfinishedFolder(this.model, wanted);
  }
}

/** A manifest that cannot be read is replaced like any foreign file, unless it is of a newer format. */
async function readPrevious(model: string): Promise<Manifest | undefined> {
  try {
    return await readManifest(join(model, MANIFEST_FILE));
  } catch (error) {
    if (error instanceof InputError && error.notice.code !== 'model/newer-format') return undefined;
    throw error;
  }
}
