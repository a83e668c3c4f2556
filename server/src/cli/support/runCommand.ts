import { interruptStandardInput } from '../../formats/io/bytes';
import { streamSink, writeFileWhole, type Sink } from '../../formats/io/sink';
import { removeTemporaries } from '../../formats/io/temporary';
import { formatNotice } from '../../formats/problem';
import { Cancelled, runJob, type Job } from '../../model/job';
import type { CommonOptions } from './options';
import { ProgressDisplay } from './progressBar';

/** How long a cancelled command may take to tidy up. A second Ctrl+C does not wait. */
const GRACE_MILLISECONDS = 5000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Runs a subcommand's work as a job: its result goes to `--output` or standard output, and Ctrl+C cancels it. */
export async function runCommand(
  options: CommonOptions,
  work: (job: Job, output: Sink) => Promise<void>,
): Promise<void> {
  const display = new ProgressDisplay(process.stderr.isTTY && !options.quiet);
  const cancel = new AbortController();
  const giveUp = (): never => {
    display.clear();
    removeTemporaries();
    process.exit(130);
  };
  const interrupt = (): void => {
    if (cancel.signal.aborted) giveUp();
    cancel.abort();
    interruptStandardInput(new Cancelled());
    setTimeout(giveUp, GRACE_MILLISECONDS).unref();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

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
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
