import { window, type QuickPickItem, type Uri } from 'vscode';
import { answered } from '../workbench/dismissed';
import { activeFile, displayName, distinct, openFiles, sameFile } from '../workbench/files';
import { browse, fileItem, pickFile } from './inputs';
import type { Field } from './review';
import { showValue } from './settingValues';

/** Any number of further inputs to a run. */
export function filesField(label: string, detail: string, initial: Uri[] = []): Field & { uris: Uri[] } {
  return {
    label,
    detail,
    uris: initial,
    show() {
      return this.uris.map(displayName).join(', ') || 'none';
    },
    async edit() {
      const items: (QuickPickItem & { uri?: Uri })[] = [
        ...distinct([...this.uris, ...openFiles()]).map((uri) => ({
          ...fileItem(uri),
          picked: this.uris.some((chosen) => sameFile(chosen, uri)),
        })),
        { label: '$(folder-opened) Browse…' },
      ];
      const picked = await answered(window.showQuickPick(items, { title: label, canPickMany: true }));
      const browsed = picked.some(({ uri }) => !uri) ? await browse(label, activeFile(), true) : [];
      this.uris = distinct([...picked.flatMap(({ uri }) => uri ?? []), ...browsed]);
    },
  };
}

/** One input that a run can do without. Choosing the field when it is set clears it. */
export function optionalFileField(label: string, detail: string): Field & { uri?: Uri } {
  return {
    label,
    detail,
    show() {
      return this.uri ? displayName(this.uri) : 'none';
    },
    async edit() {
      this.uri = this.uri ? undefined : await pickFile(label);
    },
  };
}

/** A yes or no that belongs to the files of one run, and so is not a setting. */
export function flagField(label: string, detail: string): Field & { on: boolean } {
  return {
    label,
    detail,
    on: false,
    show() {
      return showValue(this.on);
    },
    async edit() {
      this.on = !this.on;
    },
  };
}
