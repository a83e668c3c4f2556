import type { Workbench } from '../workbench/workbench';

export function registerLocalization(_workbench: Workbench): void {}
