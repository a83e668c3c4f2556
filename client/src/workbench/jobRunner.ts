import {
  CancellationTokenSource,
  Disposable,
  EventEmitter,
  ProgressLocation,
  window,
  workspace,
  type CancellationToken,
  type Progress as ProgressBar,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Notice } from '../../../server/src/formats/problem';
import type { JobParams, Jobs, Notifications } from '../../../server/src/lsp/protocol';
import type { Progress } from '../../../server/src/model/job';
import { Dismissed } from './dismissed';
import type { Messages } from './messages';
import { plainMessage } from './plainText';

/** A job that ends sooner than this, in milliseconds, shows no progress: it would only flicker. */
const QUIET_TIME = 300;

export interface JobDisplay {
  /** Such as "Training model-de-en". Without it the job shows nothing and only logs its notices, as a view needs. */
  title?: string;
  /** A sentence to show after the progress. */
  hint?: string;
  /** What to say after a cancel, beyond that it happened. */
  whenCancelled?: string;
  /** Cancels the job, as its button does. */
  token?: CancellationToken;
  onProgress?: (progress: Progress) => void;
}

/** A job's start, its progress or its end. `result` is absent after a failure or a cancel. */
export type JobEvent = {
  [Method in keyof Jobs]: {
    method: Method;
    params: Jobs[Method]['params'];
    progress?: Progress;
    ended?: boolean;
    result?: Jobs[Method]['result'];
  };
}[keyof Jobs];

const jobEvents = new EventEmitter<JobEvent>();
/** For views that follow jobs which other features start. All events of one job have the same `params` object. */
export const onJobEvent = jobEvents.event;

interface RunningJob {
  onProgress(progress: Progress): void;
  warnings: Notice[];
}

/** Sends jobs to the server and shows how they go. */
export class JobRunner extends Disposable {
  private readonly running = new Map<JobParams['jobId'], RunningJob>();
  private nextId = 1;

  constructor(
    private readonly client: LanguageClient,
    private readonly messages: Messages,
  ) {
    super(() => listeners.forEach((listener) => listener.dispose()));
    const listeners = [
      client.onNotification('phrasebench/progress', (progress: Notifications['phrasebench/progress']) =>
        this.running.get(progress.jobId)?.onProgress(progress),
      ),
      client.onNotification('phrasebench/notice', ({ jobId, notice }: Notifications['phrasebench/notice']) => {
        messages.logNotice(notice);
        if (notice.severity !== 'information') this.running.get(jobId)?.warnings.push(notice);
      }),
    ];
  }

  async run<Method extends keyof Jobs>(
    method: Method,
    params: Jobs[Method]['params'],
    { title, hint, whenCancelled, token, onProgress }: JobDisplay,
  ): Promise<Jobs[Method]['result']> {
    const threads = workspace.getConfiguration('phrasebench').get<number>('threads') || undefined;
    const common: JobParams = { jobId: this.nextId++, threads };
    const cancel = new CancellationTokenSource();
    const link = token?.onCancellationRequested(() => cancel.cancel());
    const notification = title === undefined ? undefined : new ProgressNotification(title, hint, () => cancel.cancel());
    const warnings: Notice[] = [];
    const announce = (news: Omit<JobEvent, 'method' | 'params'>): void =>
      jobEvents.fire({ method, params, ...news } as JobEvent);
    let result: Jobs[Method]['result'] | undefined;
    announce({});
    this.running.set(common.jobId, {
      warnings,
      onProgress: (progress) => {
        notification?.report(progress);
        onProgress?.(progress);
        announce({ progress });
      },
    });
    try {
      result = await this.client.sendRequest<Jobs[Method]['result']>(method, { ...params, ...common }, cancel.token);
      if (title && warnings.length > 0) this.messages.showNotice(warnings[0], warnings.length - 1);
      return result;
    } catch (error) {
      if (!cancel.token.isCancellationRequested) throw error;
      if (title) this.messages.inform(`${title} was cancelled. ${whenCancelled ?? ''}`.trimEnd());
      throw new Dismissed();
    } finally {
      this.running.delete(common.jobId);
      notification?.close();
      link?.dispose();
      cancel.dispose();
      announce({ ended: true, result });
    }
  }
}

/** VS Code's bar cannot go back, and each stage counts from 0, so the stage's percentage is given in words. */
class ProgressNotification {
  private readonly timer: NodeJS.Timeout;
  private bar: ProgressBar<{ message?: string }> | undefined;
  private message: string | undefined;
  private end: (() => void) | undefined;

  constructor(
    title: string,
    private readonly hint: string | undefined,
    onCancel: () => void,
  ) {
    const options = { location: ProgressLocation.Notification, title: plainMessage(title), cancellable: true };
    this.timer = setTimeout(() => {
      void window.withProgress(options, (bar, token) => {
        token.onCancellationRequested(onCancel);
        (this.bar = bar).report({ message: this.message });
        return new Promise<void>((resolve) => (this.end = resolve));
      });
    }, QUIET_TIME);
  }

  report({ stage, fraction, detail }: Progress): void {
    const percent = fraction === undefined ? '' : ` ${Math.floor(100 * fraction)}%`;
    this.message = plainMessage(`${stage}${percent}${detail ? `, ${detail}` : ''}${this.hint ? `. ${this.hint}` : ''}`);
    this.bar?.report({ message: this.message });
  }

  close(): void {
    clearTimeout(this.timer);
    this.end?.();
  }
}
