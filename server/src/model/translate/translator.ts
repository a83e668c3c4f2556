import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { InputError } from '../../formats/problem';
import { decodeAll, type Cluster } from '../cluster/cluster';
import { isCommitting, settle } from '../folder/commit';
import { MANIFEST_FILE } from '../folder/manifest';
import { ranges, type Job } from '../job';
import type { LiveState, TableEdits } from '../live/liveState';
import { memoryPath, MemoryReader } from '../live/memoryFiles';
import { cachedFilesOf, describeModel, folderOf, type LoneTableOptions, type ModelDescription } from './describeModel';
import { closeModel, fileStamps, loadModel, type LoadedModel, type Reloading } from './loadModel';
import {
  TranslationSession,
  type DecodeSettings,
  type LineRequest,
  type OutputSettings,
  type Translation,
} from './session';
import { translateBatchTask } from './tasks';

export type TranslateSettings = DecodeSettings & OutputSettings & { cluster?: Cluster };

export interface OpenOptions extends LoneTableOptions, Reloading {
  /** Whether a model of tokenised text also takes text as people type it. By default only a lone table does. */
  takesRawText?: boolean;
}

const LINES_PER_TASK = 25;
/** Up to this many characters are translated on the calling thread, which is quicker than starting another. */
export const SMALL_INPUT = 2000;

/** An open model. Call `close` when no translation is running any more. */
export class Translator {
  private local: TranslationSession | undefined;
  private live: LiveState | undefined;
  private readonly memory: MemoryReader;
  private memoryStamp: string | undefined;

  constructor(
    readonly model: LoadedModel,
    private readonly stamp: string = stampOf(model),
  ) {
    this.live = model.live;
    this.memory = new MemoryReader(model, () => new TranslationSession(model));
  }

  /** Opens a model folder, a `moses.ini` or a phrase table. During a retraining it gets the old model or the new. */
  static async open(path: string, job: Job, options: OpenOptions = {}): Promise<Translator> {
    const folder = await folderOf(path);
    for (let attempt = 1; ; attempt++) {
      await settle(folder);
      const before = folderStamp(folder);
      const wasReplaced = (): boolean => attempt < 5 && (isCommitting(folder) || folderStamp(folder) !== before);
      try {
        const description = await describeModel(path, options, job.notify);
        const stamp = stampOf(description);
        const live: LiveState = {
          id: randomUUID(),
          edits: [],
          memory: { id: randomUUID(), corrections: [], terms: [] },
          takesRawText: options.takesRawText ?? description.kind === 'table',
        };
        const translator = new Translator({ ...(await loadModel(description, job, [], options)), live }, stamp);
        await translator.readMemory(job).catch((error: unknown) => {
          translator.close();
          throw error;
        });
        if (!wasReplaced()) return translator;
        translator.close();
      } catch (error) {
        if (!(error instanceof InputError) || !wasReplaced()) throw error;
      }
    }
  }

  /** The calling thread's own decoder, for work that must answer at once. */
  get session(): TranslationSession {
    this.local ??= new TranslationSession(this.model);
    this.local.update(this.live);
    return this.local;
  }

  /** Takes up the corrections and the glossary, if their files have changed since it last did. */
  async readMemory(job: Job): Promise<void> {
    const stamp = fileStamps([memoryPath(this.model, 'correction'), memoryPath(this.model, 'term')]);
    if (stamp === this.memoryStamp) return;
    this.change({ memory: await this.memory.read(job) });
    this.memoryStamp = stamp;
  }

  /** Puts an editor's unsaved changes into effect. `editsOf` gives the same object for as long as they stay the same. */
  setEdits(editsOf: (table: string) => TableEdits | undefined): void {
    const edits = this.model.features.map((each) => (each.type === 'phraseTable' ? editsOf(each.path) : undefined));
    if (edits.some((each, i) => each !== this.live?.edits[i])) this.change({ edits });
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
    { nBest, alignment, search, weights, cluster }: TranslateSettings = {},
  ): AsyncGenerator<Translation[]> {
    const requests = lines.map((line) => (typeof line === 'string' ? { line } : line));
    const [settings, output] = [
      { search, weights },
      { nBest, alignment },
    ];
    if (!cluster && requests.reduce((sum, { line }) => sum + line.length, 0) <= SMALL_INPUT) {
      job.throwIfCancelled();
      return yield requests.map((request) => this.session.translate(request, settings, output));
    }
    const batches = ranges(requests.length, LINES_PER_TASK).map(({ from, to }) => requests.slice(from, to));
    const model = { ...this.model, live: this.live };
    const inputs = batches.map((batch) => ({ model, requests: batch, settings, output }));
    yield* decodeAll(translateBatchTask, inputs, job, cluster);
  }

  close(): void {
    closeModel(this.model);
  }

  private change(changes: Partial<LiveState>): void {
    this.live &&= { ...this.live, ...changes, id: randomUUID() };
  }
}

function stampOf(model: ModelDescription): string {
  return fileStamps([model.configPath, ...model.otherFiles, ...cachedFilesOf(model)]);
}

/** Every commit ends by replacing `model.json`. */
function folderStamp(folder: string): string {
  return fileStamps([join(folder, MANIFEST_FILE)]);
}
