import type { EngineHost } from '../host/engineHost';
import { registerConcordanceJobs } from './concordance';

export function registerCorpusViewsJobs(host: EngineHost): void {
  registerConcordanceJobs(host);
}
