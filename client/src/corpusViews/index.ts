import type { Workbench } from '../workbench/workbench';

export function registerCorpusViews(_workbench: Workbench): void {}
