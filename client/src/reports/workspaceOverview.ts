import { EventEmitter, window, workspace, type Uri } from 'vscode';
import type { Overview } from '../../../server/src/model/overview/overview';
import { localFolders } from '../commands/selectModel';
import { onJobEvent, type JobEvent } from '../workbench/jobRunner';
import type { Workbench } from '../workbench/workbench';
import type { Run } from './modelRows';

/** Changes within this many milliseconds are taken together. */
const SETTLING_TIME = 400;
/** Nothing that changes in these folders changes a state, except that a run takes or leaves its lock. */
const IRRELEVANT = /\/(?:\.[^/]+|node_modules|cache(?!\/lock$))\/|\.tmp$/;

/** What the side bar knows of the workspace. It asks the engine only when a view that is in sight wants to know. */
export class WorkspaceOverview {
  /** By the path of the model. */
  readonly runs = new Map<string, Run>();
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private known: Promise<Overview> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly workbench: Workbench) {
    const watcher = workspace.createFileSystemWatcher('**');
    const onFile = (uri: Uri): unknown => IRRELEVANT.test(`/${workspace.asRelativePath(uri, false)}`) || this.forget();
    const forget = (): void => this.forget();
    workbench.context.subscriptions.push(
      this.changed,
      watcher,
      watcher.onDidCreate(onFile),
      watcher.onDidChange(onFile),
      watcher.onDidDelete(onFile),
      // The watcher sees nothing outside the workspace, nor on some network drives.
      workspace.onDidSaveTextDocument(forget),
      workspace.onDidChangeWorkspaceFolders(forget),
      window.onDidChangeWindowState(({ focused }) => focused && forget()),
      workbench.model.onDidChange(forget),
      onJobEvent((event) => this.follow(event)),
      { dispose: () => clearTimeout(this.timer) },
    );
  }

  get(): Promise<Overview> {
    const { workbench } = this;
    return (this.known ??= workbench
      .runJob('phrasebench/overview', { folders: localFolders(), model: workbench.model.path() }, {})
      .catch((error: unknown) => {
        workbench.messages.failure(error);
        return { models: [], corpora: [] };
      }));
  }

  /** Makes the views look at the disk again. */
  forget(): void {
    this.known = undefined;
    this.announce();
  }

  private announce(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.changed.fire();
    }, SETTLING_TIME);
  }

  private follow(event: JobEvent): void {
    if (event.method !== 'phrasebench/train' && event.method !== 'phrasebench/tune') return;
    const { model } = event.params;
    if (event.ended) {
      this.runs.delete(model);
      return this.forget();
    }
    this.runs.set(model, {
      kind: event.method === 'phrasebench/train' ? 'training' : 'tuning',
      progress: event.progress,
    });
    this.announce();
  }
}
