import type { Workbench } from '../workbench/workbench';
import { registerBuildCommands } from './build';
import { followKindChoices } from './columns';
import { registerLatticeExport } from './lattice';
import { registerFstTranslation } from './translate';
import { FstViewers } from './viewers';

export function registerFst(workbench: Workbench): void {
  followKindChoices(workbench);
  const viewers = new FstViewers(workbench);
  registerBuildCommands(workbench, viewers);
  registerFstTranslation(workbench, viewers);
  registerLatticeExport(workbench, viewers);
}
