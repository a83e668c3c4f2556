import { scoreFiles } from '../../model/score/scoreFiles';
import type { EngineHost } from '../host/engineHost';

export function registerScoreJobs(host: EngineHost): void {
  host.onJob('phrasebench/score', scoreFiles);
}
