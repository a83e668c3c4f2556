import type { Workbench } from '../workbench/workbench';

export function registerReports(_workbench: Workbench): void {}
