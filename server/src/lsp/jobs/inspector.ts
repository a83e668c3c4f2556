import type { EngineHost } from '../host/engineHost';

export function registerInspectorJobs(_host: EngineHost): void {}
