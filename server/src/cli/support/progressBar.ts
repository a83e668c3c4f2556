import { SingleBar } from 'cli-progress';
import type { Progress } from '../../model/job';

/** Progress on standard error: a bar for each stage on a terminal, and nothing in a pipe or a log. */
export class ProgressDisplay {
  private bar: SingleBar | undefined;
  private stage: string | undefined;
  private latest: Progress | undefined;

  constructor(private readonly enabled: boolean) {}

  show(progress: Progress): void {
    if (!this.enabled) return;
    this.latest = progress;
    if (progress.stage !== this.stage) this.clear();
    const payload = { stage: progress.stage.padEnd(28), detail: progress.detail ?? '' };
    if (!this.bar) {
      this.stage = progress.stage;
      this.bar = new SingleBar({
        format: '{stage} {bar} {percentage}% {duration_formatted}  {detail}',
        barCompleteChar: '█',
        barIncompleteChar: '░',
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
      });
      this.bar.start(1, 0, payload);
    }
    this.bar.update(progress.fraction ?? 0, payload);
  }

  /** Prints a line above the bar. */
  print(line: string): void {
    const showing = this.bar !== undefined;
    this.clear();
    process.stderr.write(`${line}\n`);
    if (showing && this.latest) this.show(this.latest);
  }

  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
