import type { Workbench } from '../workbench/workbench';

export function registerInspector(_workbench: Workbench): void {}
