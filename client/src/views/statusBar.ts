import { basename, dirname } from 'node:path';
import { StatusBarAlignment, window } from 'vscode';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';

/** A model goes by its folder's name, or a lone phrase table by its own. */
export function modelName(path: string): string {
  return basename(basename(path) === 'moses.ini' ? dirname(path) : path);
}

/** Shows the active model. With none it stays out of sight, since any text file wakes the extension. */
export function registerStatusBar(workbench: Workbench): void {
  const item = workbench.own(window.createStatusBarItem('phrasebench.model', StatusBarAlignment.Left));
  item.name = 'Phrasebench Model';
  item.command = 'phrasebench.selectModel';
  const update = (): void => {
    const path = workbench.model.path();
    if (path === undefined) return item.hide();
    item.text = `$(globe) ${plainLabel(modelName(path))}`;
    item.tooltip = `Phrasebench translates with ${path}. Click to select another model.`;
    item.show();
  };
  workbench.own(workbench.model.onDidChange(update));
  workbench.own(window.onDidChangeActiveTextEditor(update));
  update();
}
