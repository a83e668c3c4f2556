import type { Job } from '../../model/job';
import type { TableEdits } from '../../model/live/liveState';
import { UnsavedTables } from '../../model/live/unsavedTables';
import { Translator } from '../../model/translate/translator';

interface OpenModel {
  path: string;
  translator: Translator;
  /** The jobs that are using it, and one more while it is the latest. It is closed when none is left. */
  holders: number;
}

/** Keeps the latest model loaded between jobs, with the editor's unsaved edits, and loads again what has changed. */
export class OpenModels {
  private latest: OpenModel | undefined;
  private readonly unsaved = new UnsavedTables();
  private turn: Promise<unknown> = Promise.resolve();

  /** The translator stays the same for the whole of `work`, even if the model is retrained meanwhile. */
  async use<T>(path: string, job: Job, work: (translator: Translator) => T | Promise<T>): Promise<T> {
    // Jobs take turns to open, so that two of them never load one model twice.
    const opening = this.turn.then(() => this.hold(path, job));
    this.turn = opening.catch(() => undefined);
    const model = await opening;
    try {
      return await work(model.translator);
    } finally {
      release(model);
    }
  }

  /** Sets the unsaved edits of a table. If the open model's table has been saved, it is indexed now and not when needed. */
  async edit(table: string, edits: TableEdits, job: Job): Promise<void> {
    this.unsaved.set(table, edits);
    const { latest } = this;
    if (latest?.translator.isStale() && this.unsaved.isTableOf(latest.translator.model, table)) {
      await this.use(latest.path, job, () => undefined);
    }
  }

  private async hold(path: string, job: Job): Promise<OpenModel> {
    job.throwIfCancelled();
    if (this.latest && this.latest.path !== path) {
      release(this.latest);
      this.latest = undefined;
    }
    if (!this.latest || this.latest.translator.isStale()) {
      // The old one is kept until the new one is open, which shares all of it that is unchanged.
      const previous = this.latest?.translator;
      const checked = previous && this.unsaved.savedTablesOf(previous.model);
      const translator = await Translator.open(path, job, { takesRawText: true, previous: previous?.model, checked });
      if (this.latest) release(this.latest);
      this.latest = { path, translator, holders: 1 };
    }
    const { translator } = this.latest;
    await translator.readMemory(job);
    translator.setEdits(this.unsaved.of);
    this.unsaved.check(translator.model, job.notify);
    this.latest.holders++;
    return this.latest;
  }
}

function release(model: OpenModel): void {
  if (--model.holders === 0) model.translator.close();
}
