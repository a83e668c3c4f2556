import type { Workbench } from '../workbench/workbench';

export function registerFst(_workbench: Workbench): void {}
