import type { EngineHost } from '../host/engineHost';

export function registerCorpusViewsJobs(_host: EngineHost): void {}
