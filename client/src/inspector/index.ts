import type { Workbench } from '../workbench/workbench';
import { registerDirtyTables } from './dirtyTables';
import { registerExplainCommand } from './explainPanel';
import { registerPairCommands } from './pairCommands';
import { registerRememberCommands } from './remember';
import { registerSuggestions } from './suggestions';
import { republishAfterRestarts } from './tableEdits';

export function registerInspector(workbench: Workbench): void {
  registerExplainCommand(workbench);
  registerRememberCommands(workbench);
  registerPairCommands(workbench);
  registerSuggestions(workbench);
  registerDirtyTables(workbench);
  republishAfterRestarts(workbench);
}
