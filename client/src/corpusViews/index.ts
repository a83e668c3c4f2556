import type { Workbench } from '../workbench/workbench';
import { registerConcordance } from './concordance';

export function registerCorpusViews(workbench: Workbench): void {
  registerConcordance(workbench);
}
