import type { EngineHost } from '../host/engineHost';

export function registerFstJobs(_host: EngineHost): void {}
