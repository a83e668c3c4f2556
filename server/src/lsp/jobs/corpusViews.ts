import type { EngineHost } from '../host/engineHost';
import { registerAlignmentViewJobs } from './alignmentView';
import { registerConcordanceJobs } from './concordance';

export function registerCorpusViewsJobs(host: EngineHost): void {
  registerConcordanceJobs(host);
  registerAlignmentViewJobs(host);
}
