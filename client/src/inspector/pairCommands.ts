import { commands, StatusBarAlignment, window } from 'vscode';
import { requireModel } from '../commands/selectModel';
import { counterparts, givenFiles, oneFile, pickFile } from '../prompts/inputs';
import { modelName } from '../views/statusBar';
import { activeFile, fileName, openFiles } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { filePairs } from './pairs';

export function registerPairCommands(workbench: Workbench): void {
  const pairs = filePairs(workbench);

  workbench.command('phrasebench.pairFiles', async (...args: unknown[]) => {
    const target = await oneFile(args, 'Choose the file that you write the translation in');
    const likely = [...openFiles('visible'), ...(await counterparts(target))];
    const source = await pickFile(`Choose the source that ${fileName(target)} translates`, likely, [target]);
    await pairs.pair(source, target);
    const model = await requireModel(workbench, target);
    // This loads the model, so that the first suggestion need not, and says now what is wrong with it.
    await workbench.runJob('phrasebench/translate', { model, lines: [] }, { title: `Loading ${modelName(model)}` });
    workbench.messages.inform('Type, and the rest of the line is suggested. Tab accepts it.');
  });

  workbench.command('phrasebench.unpairFiles', async (...args: unknown[]) => {
    const uri = givenFiles(args)[0] ?? activeFile();
    if (uri && pairs.partnersOf(uri).length > 0) await pairs.unpair(uri);
    else workbench.messages.inform('This file is not paired with another.');
  });

  const item = workbench.own(window.createStatusBarItem('phrasebench.pair', StatusBarAlignment.Left));
  item.name = 'Phrasebench Paired Files';
  item.command = 'phrasebench.unpairFiles';
  item.tooltip = 'These files are paired line by line, for suggestions. Click to unpair them.';
  const update = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const [partner] = uri ? pairs.partnersOf(uri) : [];
    void commands.executeCommand('setContext', 'phrasebench.isPaired', partner !== undefined);
    if (!uri || !partner) return item.hide();
    const source = pairs.sourceOf(uri);
    item.text = `$(link) ${plainLabel((source ? [source, uri] : [uri, partner]).map(fileName).join(' → '))}`;
    item.show();
  };
  workbench.own(pairs.onDidChange(update));
  workbench.own(window.onDidChangeActiveTextEditor(update));
  update();
}
