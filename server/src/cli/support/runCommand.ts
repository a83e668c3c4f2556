import { streamSink, writeFileWhole, type Sink } from '../../formats/io/sink';
import { formatNotice } from '../../formats/problem';
import { Cancelled, runJob, type Job } from '../../model/job';
import type { CommonOptions } from './options';
import { ProgressDisplay } from './progressBar';

/** How long a cancelled command may take to tidy up. One that is waiting for standard input would never notice. */
const GRACE_MILLISECONDS = 5000;

/** Runs a subcommand's work as a job: its result goes to `--output` or standard output, and Ctrl+C cancels it. */
export async function runCommand(
  options: CommonOptions,
  work: (job: Job, output: Sink) => Promise<void>,
): Promise<void> {
  const display = new ProgressDisplay(process.stderr.isTTY && !options.quiet);
  const cancel = new AbortController();
  const interrupt = (): void => {
    cancel.abort();
    setTimeout(() => process.exit(130), GRACE_MILLISECONDS).unref();
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);

  const standardOutput = streamSink(process.stdout);
  const terminalOutput: Sink = {
    write: (chunk) => {
      if (process.stdout.isTTY) display.clear();
      return standardOutput.write(chunk);
    },
  };
  try {
    await runJob(
      {
        threads: options.threads,
        signal: cancel.signal,
        onProgress: (progress) => display.show(progress),
        onNotice: (notice) => {
          if (!options.quiet || notice.severity !== 'information') display.print(formatNotice(notice));
        },
      },
      (job) =>
        options.output === undefined || options.output === '-'
          ? work(job, terminalOutput)
          : writeFileWhole(options.output, (sink) => work(job, sink)),
    );
  } catch (error) {
    throw cancel.signal.aborted ? new Cancelled() : error;
  } finally {
    display.clear();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
