import type { EngineHost } from '../host/engineHost';

export function registerTableBrowserJobs(_host: EngineHost): void {}
