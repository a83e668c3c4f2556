import type { EngineHost } from '../host/engineHost';

export function registerReportsJobs(_host: EngineHost): void {}
