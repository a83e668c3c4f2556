import { statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../formats/problem';
import { isCommitting, settle } from '../folder/commit';
import { MANIFEST_FILE } from '../folder/manifest';
import { ranges, type Job } from '../job';
import { cachedFilesOf, describeModel, folderOf, type LoneTableOptions, type ModelDescription } from './describeModel';
import { closeModel, loadModel, type LoadedModel } from './loadModel';
import {
  TranslationSession,
  type DecodeSettings,
  type LineRequest,
  type OutputSettings,
  type Translation,
} from './session';
import { translateBatchTask } from './tasks';

export type TranslateSettings = DecodeSettings & OutputSettings;

const LINES_PER_TASK = 25;
/** Up to this many characters are translated on the calling thread, which is quicker than starting another. */
const SMALL_INPUT = 2000;

/** An open model. Call `close` when no translation is running any more. */
export class Translator {
  private local: TranslationSession | undefined;

  constructor(
    readonly model: LoadedModel,
    private readonly stamp: string = stampOf(model),
  ) {}

  /** Opens a model folder, a `moses.ini` or a phrase table. During a retraining it gets the old model or the new. */
  static async open(path: string, job: Job, lone: LoneTableOptions = {}): Promise<Translator> {
    const folder = await folderOf(path);
    for (let attempt = 1; ; attempt++) {
      await settle(folder);
      const before = folderStamp(folder);
      const wasReplaced = (): boolean => attempt < 5 && (isCommitting(folder) || folderStamp(folder) !== before);
      try {
        const description = await describeModel(path, lone, job.notify);
        const stamp = stampOf(description);
        const model = await loadModel(description, job);
        if (!wasReplaced()) return new Translator(model, stamp);
        closeModel(model);
      } catch (error) {
        if (!(error instanceof InputError) || !wasReplaced()) throw error;
      }
    }
  }

  /** The calling thread's own decoder, for work that must answer at once. */
  get session(): TranslationSession {
    return (this.local ??= new TranslationSession(this.model));
  }

  /** Whether one of the model's files has changed since it was opened. */
  isStale(): boolean {
    return stampOf(this.model) !== this.stamp;
  }

  /** A translation for each line, in order. */
  async translate(
    lines: readonly (string | LineRequest)[],
    job: Job,
    settings: TranslateSettings = {},
  ): Promise<Translation[]> {
    const translations: Translation[] = [];
    for await (const batch of this.stream(lines, job, settings)) {
      translations.push(...batch);
      job.progress('Translating', translations.length / lines.length);
    }
    return translations;
  }

  /** As `translate`, a few at a time. */
  async *stream(
    lines: readonly (string | LineRequest)[],
    job: Job,
    { nBest, alignment, search, weights }: TranslateSettings = {},
  ): AsyncGenerator<Translation[]> {
    const requests = lines.map((line) => (typeof line === 'string' ? { line } : line));
    const [settings, output] = [
      { search, weights },
      { nBest, alignment },
    ];
    if (requests.reduce((sum, { line }) => sum + line.length, 0) <= SMALL_INPUT) {
      job.throwIfCancelled();
      return yield requests.map((request) => this.session.translate(request, settings, output));
    }
    const batches = ranges(requests.length, LINES_PER_TASK).map(({ from, to }) => requests.slice(from, to));
    yield* job.stream(
      translateBatchTask,
      batches.map((batch) => ({ model: this.model, requests: batch, settings, output })),
    );
  }

  close(): void {
    closeModel(this.model);
  }
}

function fileStamps(paths: readonly string[]): string {
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return stats.map((found) => `${found?.ino}:${found?.size}:${found?.mtimeMs}`).join();
}

function stampOf(model: ModelDescription): string {
  return fileStamps([model.configPath, ...model.otherFiles, ...cachedFilesOf(model)]);
}

/** Every commit ends by replacing `model.json`. */
function folderStamp(folder: string): string {
  return fileStamps([join(folder, MANIFEST_FILE)]);
}
