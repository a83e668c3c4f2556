import type { ExtensionContext } from 'vscode';
import { registerAlignCommands } from './commands/align';
import { registerExtractCommand } from './commands/extract';
import { registerLanguageModelCommands } from './commands/languageModel';
import { registerSampleCommand } from './commands/sample';
import { registerScoreCommand } from './commands/score';
import { registerSelectModelCommand } from './commands/selectModel';
import { registerTokenizeCommand } from './commands/tokenize';
import { registerTrainCommand } from './commands/train';
import { registerTranslateFileCommand } from './commands/translateFile';
import { registerTranslateSelectionCommand } from './commands/translateSelection';
import { registerTableBrowser } from './tableBrowser';
import { registerFst } from './fst';
import { registerInspector } from './inspector';
import { registerCorpusViews } from './corpusViews';
import { registerReports } from './reports';
import { registerLocalization } from './localization';
import { registerLanguageDetection } from './views/languageDetection';
import { registerStatusBar } from './views/statusBar';
import { Workbench } from './workbench/workbench';

let running: Workbench | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const workbench = (running = new Workbench(context));

  registerLanguageDetection(workbench);
  registerStatusBar(workbench);
  registerSelectModelCommand(workbench);
  registerSampleCommand(workbench);
  registerTrainCommand(workbench);
  registerTranslateSelectionCommand(workbench);
  registerTranslateFileCommand(workbench);
  registerScoreCommand(workbench);
  registerTokenizeCommand(workbench);
  registerAlignCommands(workbench);
  registerExtractCommand(workbench);
  registerLanguageModelCommands(workbench);
  registerTableBrowser(workbench);
  // In this order, their actions follow a translation.
  registerInspector(workbench);
  registerFst(workbench);
  registerCorpusViews(workbench);
  registerReports(workbench);
  registerLocalization(workbench);

  await workbench.client.start();
}

export async function deactivate(): Promise<void> {
  await running?.client.dispose();
}
