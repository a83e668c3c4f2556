import type { Job } from '../../model/job';
import { Translator } from '../../model/translate/translator';

interface OpenModel {
  path: string;
  translator: Translator;
  /** The jobs that are using it, and one more while it is the latest. It is closed when none is left. */
  holders: number;
}

/** Keeps the latest model loaded between jobs, and loads it afresh when its files have changed. */
export class OpenModels {
  private latest: OpenModel | undefined;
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

  private async hold(path: string, job: Job): Promise<OpenModel> {
    job.throwIfCancelled();
    if (this.latest && (this.latest.path !== path || this.latest.translator.isStale())) {
      release(this.latest);
      this.latest = undefined;
    }
    this.latest ??= { path, translator: await Translator.open(path, job), holders: 1 };
    this.latest.holders++;
    return this.latest;
  }
}

function release(model: OpenModel): void {
  if (--model.holders === 0) model.translator.close();
}
