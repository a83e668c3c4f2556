import type { Workbench } from '../workbench/workbench';
import { registerRerankCommand } from './rerank';
import { registerScoreModelCommand } from './scoreModel';
import { registerSideBar } from './sideBar';
import { registerTuneCommand } from './tune';
import { registerWalkthrough } from './walkthrough';

export function registerReports(workbench: Workbench): void {
  registerTuneCommand(workbench);
  registerRerankCommand(workbench);
  registerScoreModelCommand(workbench);
  registerSideBar(workbench);
  registerWalkthrough(workbench);
}
