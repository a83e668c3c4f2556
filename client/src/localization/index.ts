import type { Workbench } from '../workbench/workbench';
import { registerCheckCorpusCommand } from './checkCorpus';
import { registerFillCommand } from './fill';

export function registerLocalization(workbench: Workbench): void {
  registerFillCommand(workbench);
  registerCheckCorpusCommand(workbench);
}
