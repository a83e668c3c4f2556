import type { Workbench } from '../workbench/workbench';

export function registerTableBrowser(_workbench: Workbench): void {}
