import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { Disposable, EventEmitter, window, workspace, type Memento, type Uri } from 'vscode';

const KEY = 'activeModel';

/** The model that translates: the one last trained or selected in this workspace, or else the `phrasebench.model` setting. */
export class ActiveModel extends Disposable {
  private readonly changed = new EventEmitter<void>();
  /** Also fires when the same model has been trained again. */
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: Memento) {
    super(() => Disposable.from(listener, this.changed).dispose());
    const listener = workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration('phrasebench.model')) void this.select(undefined);
    });
  }

  /** The path of a model folder, a moses.ini or a phrase table. The setting is that of the folder holding `resource`. */
  path(resource: Uri | undefined = window.activeTextEditor?.document.uri): string | undefined {
    const selected = this.state.get<string>(KEY);
    if (selected !== undefined) return selected;
    const folder = (resource && workspace.getWorkspaceFolder(resource)) ?? workspace.workspaceFolders?.[0];
    const setting = workspace.getConfiguration('phrasebench', folder).get<string>('model');
    return setting ? resolve(folder?.uri.fsPath ?? homedir(), setting.replace(/^~(?=[\\/])/, homedir)) : undefined;
  }

  async select(path: string | undefined): Promise<void> {
    await this.state.update(KEY, path);
    this.changed.fire();
  }
}
