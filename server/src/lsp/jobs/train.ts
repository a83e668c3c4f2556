import { trainModel } from '../../model/train/trainModel';
import type { EngineHost } from '../host/engineHost';

export function registerTrainJobs(host: EngineHost): void {
  host.onJob('phrasebench/train', trainModel);
}
