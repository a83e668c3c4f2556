import { noteTakenEdits } from '../../model/overview/takenEdits';
import { trainModel } from '../../model/train/trainModel';
import type { EngineHost } from '../host/engineHost';

export function registerTrainJobs(host: EngineHost): void {
  host.onJob('phrasebench/train', async (request, job) => {
    const started = Date.now();
    const result = await trainModel(request, job);
    // The model is saved, and the note is only a cache: a failure to write it is none of the training.
    await noteTakenEdits(request.model, started).catch(() => undefined);
    return result;
  });
}
