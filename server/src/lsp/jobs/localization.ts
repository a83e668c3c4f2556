import type { EngineHost } from '../host/engineHost';

export function registerLocalizationJobs(_host: EngineHost): void {}
