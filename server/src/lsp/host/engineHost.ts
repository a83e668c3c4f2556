import type { CancellationToken, MessageConnection } from 'vscode-languageserver/node';
import { runJob, type Job, type Progress } from '../../model/job';
import { toResponseError } from '../errors';
import type { JobParams, Jobs, Notifications } from '../protocol';
import { OpenModels } from './openModels';

/** The least time between two reports of one stage, in milliseconds. */
const PROGRESS_INTERVAL = 100;
/** How long jobs may take to tidy up once the server has gone, in milliseconds. */
const GRACE = 5000;

/** What jobs are registered on. It turns a request into a `Job`, and carries back its progress, notices and failure. */
export class EngineHost {
  readonly models = new OpenModels();
  private readonly running = new Map<AbortController, Promise<unknown>>();

  constructor(private readonly channel: MessageConnection) {}

  onJob<Method extends keyof Jobs>(
    method: Method,
    work: (params: Jobs[Method]['params'], job: Job) => Promise<Jobs[Method]['result']>,
  ): void {
    this.channel.onRequest(method, async (params: Jobs[Method]['params'] & JobParams, token: CancellationToken) => {
      const cancel = new AbortController();
      if (token.isCancellationRequested) cancel.abort();
      token.onCancellationRequested(() => cancel.abort());
      const outcome = this.run(params, cancel.signal, (job) => work(params, job)).catch(toResponseError);
      this.running.set(cancel, outcome);
      return outcome.finally(() => this.running.delete(cancel));
    });
  }

  /** Cancels every job, and lets each remove its unfinished files before the process ends. */
  async shutDown(): Promise<never> {
    setTimeout(() => process.exit(1), GRACE);
    for (const cancel of this.running.keys()) cancel.abort();
    await Promise.all(this.running.values());
    process.exit(0);
  }

  private run<T>(params: JobParams, signal: AbortSignal, work: (job: Job) => Promise<T>): Promise<T> {
    const { jobId, threads } = params;
    let last = { stage: '', time: 0 };
    const onProgress = (progress: Progress): void => {
      if (progress.stage === last.stage && Date.now() - last.time < PROGRESS_INTERVAL) return;
      last = { stage: progress.stage, time: Date.now() };
      this.send('phrasebench/progress', { jobId, ...progress });
    };
    return runJob(
      { threads, signal, onProgress, onNotice: (notice) => this.send('phrasebench/notice', { jobId, notice }) },
      work,
    );
  }

  private send<Method extends keyof Notifications>(method: Method, params: Notifications[Method]): void {
    if (process.connected) this.channel.sendNotification(method, params).catch(() => undefined);
  }
}
