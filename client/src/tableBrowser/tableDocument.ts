import { unwatchFile, watchFile } from 'node:fs';
import {
  CancellationTokenSource,
  EventEmitter,
  workspace,
  type CancellationToken,
  type CustomDocument,
  type Uri,
} from 'vscode';
import { ResponseError } from 'vscode-languageclient/node';
import type { FailureData, WithTable } from '../../../server/src/lsp/protocol';
import type { TableEdit } from '../../../server/src/model/browse/edits';
import type { Progress } from '../../../server/src/model/job';
import { publishTableEdits } from '../inspector/tableEdits';
import { Dismissed } from '../workbench/dismissed';
import { displayName, fileName, sameFile } from '../workbench/files';
import { plainMessage } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import type { TableState, ToBrowser } from './pageMessages';
import { withStep } from './pendingEdits';

/** Polling works on any file system, and outside the workspace. */
const POLL_MILLISECONDS = 1000;

/** The unsaved edits, and the version of the file that they were made to. */
export interface Unsaved {
  edits: TableEdit[];
  stamp: string;
}

/** Why a job failed, with the remedy if there is one. */
export function failureText(error: unknown): string {
  const notice = error instanceof ResponseError ? (error.data as FailureData | undefined)?.notice : undefined;
  if (!notice) return error instanceof Error ? error.message : String(error);
  return [notice.line && `Line ${notice.line}:`, notice.message, notice.remedy].filter(Boolean).join(' ');
}

/** A table that is open in the browser. The engine reads the file; all that is held here are the unsaved edits. */
export class TableDocument implements CustomDocument {
  private readonly news = new EventEmitter<ToBrowser>();
  readonly onNews = this.news.event;
  /** Settles when the save that is under way has ended. */
  saving: Promise<unknown> | undefined;
  private loaded: Pick<TableState, 'description' | 'size' | 'failure'> = {};
  private revision = 0;
  private loading = new CancellationTokenSource();
  private hasPublished = false;
  private readonly onDiskChange = (): void => void (this.saving || this.load());
  private readonly settingsListener = workspace.onDidChangeConfiguration((change) => {
    if (['table', 'encoding'].some((name) => change.affectsConfiguration(`phrasebench.${name}`))) void this.load();
  });

  constructor(
    private readonly workbench: Workbench,
    readonly uri: Uri,
    public unsaved: Unsaved = { edits: [], stamp: '' },
  ) {
    watchFile(uri.fsPath, { persistent: false, interval: POLL_MILLISECONDS }, this.onDiskChange);
    void this.load();
  }

  get params(): WithTable {
    const settings = workspace.getConfiguration('phrasebench', this.uri);
    const scale = settings.get<WithTable['scale'] | 'auto'>('table.scale');
    const encoding = settings.get<string>('encoding') || undefined;
    return {
      table: { name: displayName(this.uri), path: this.uri.fsPath, encoding },
      scale: scale === 'auto' ? undefined : scale,
    };
  }

  get state(): TableState {
    const { edits, stamp } = this.unsaved;
    return {
      ...this.loaded,
      revision: this.revision,
      editCount: edits.length,
      changedOnDisk: edits.length > 0 && stamp !== (this.loaded.description?.stamp ?? stamp),
      dimBelow: workspace.getConfiguration('phrasebench', this.uri).get('table.dimBelow', 0),
    };
  }

  /** Reads the file as it is now. Its first rows are shown while it is being indexed. */
  async load(): Promise<void> {
    this.loading.cancel();
    const { token } = (this.loading = new CancellationTokenSource());
    const show = (loaded: typeof this.loaded): void => {
      if (token.isCancellationRequested) throw new Dismissed();
      this.loaded = loaded;
      this.changed();
    };
    const onProgress = (progress: Progress): void => this.news.fire({ kind: 'progress', progress });
    try {
      const description = await this.workbench.runJob('phrasebench/browser/describe', this.params, { token });
      show({ description });
      if (this.unsaved.edits.length > 0) this.publish();
      const size = await this.workbench.runJob('phrasebench/browser/index', this.params, { token, onProgress });
      show({ description, size });
    } catch (error) {
      if (!token.isCancellationRequested) show({ failure: failureText(error) });
    }
  }

  apply(step: TableEdit): void {
    const { edits, stamp } = this.unsaved;
    const present = this.loaded.description?.stamp ?? stamp;
    this.setUnsaved({ edits: withStep(edits, step), stamp: edits.length > 0 ? stamp : present });
  }

  /** Lets the edits be saved into the version of the file that another program has written. */
  keepEdits(): void {
    this.setUnsaved({ ...this.unsaved, stamp: this.loaded.description?.stamp ?? this.unsaved.stamp });
  }

  async revert(): Promise<void> {
    this.setUnsaved({ edits: [], stamp: '' });
    await this.load();
  }

  async save(destination: Uri, token: CancellationToken): Promise<void> {
    const inPlace = sameFile(destination, this.uri);
    if (inPlace && this.unsaved.edits.length === 0) return;
    const params = { ...this.params, ...this.unsaved, output: destination.fsPath };
    const display = { title: `Saving ${fileName(destination)}`, whenCancelled: 'The file is as it was.', token };
    const job = this.workbench.runJob('phrasebench/browser/save', params, display);
    this.saving = job.catch(() => undefined);
    try {
      const { stamp } = await job;
      if (inPlace) {
        const { description } = this.loaded;
        this.loaded = { description: description && { ...description, stamp } };
        this.setUnsaved({ edits: [], stamp });
      }
    } catch (error) {
      // VS Code shows this, and keeps the table marked as unsaved.
      throw new Error(error instanceof Dismissed ? 'Cancelled.' : plainMessage(failureText(error)), { cause: error });
    } finally {
      this.saving = undefined;
      void this.load();
    }
  }

  dispose(): void {
    unwatchFile(this.uri.fsPath, this.onDiskChange);
    this.loading.cancel();
    this.settingsListener.dispose();
    this.news.dispose();
    if (this.unsaved.edits.length > 0) this.setUnsaved({ edits: [], stamp: '' });
    this.workbench.runJob('phrasebench/browser/close', this.params, {}).catch(() => undefined);
  }

  private setUnsaved(unsaved: Unsaved): void {
    this.unsaved = unsaved;
    if (this.hasPublished || unsaved.edits.length > 0) this.publish();
    this.changed();
  }

  /** Puts the edits into effect in the next translation. */
  private publish(): void {
    const { edits } = this.unsaved;
    if (!this.hasPublished && this.loaded.description?.format !== 'phrase-table') return;
    this.hasPublished = true;
    publishTableEdits(this.workbench, this.uri.fsPath, {
      removed: edits.flatMap(({ before }) => before ?? []),
      added: edits.flatMap(({ after }) => after ?? []),
    });
  }

  private changed(): void {
    this.revision++;
    this.news.fire({ kind: 'state', state: this.state });
  }
}
