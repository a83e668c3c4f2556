import { Worker } from 'node:worker_threads';

interface Request {
  dot: string;
  resolve(placement: string): void;
  reject(error: unknown): void;
}

/**
 * Graphviz on a thread of the extension. In a webview it would be fetched and compiled again for each viewer, and the
 * page would freeze during a layout.
 */
export class Graphviz {
  private worker: Worker | undefined;
  private readonly requests: Request[] = [];

  constructor(private readonly script: string) {}

  /** Starts the thread ahead of the first graph. */
  start(): Worker {
    if (this.worker) return this.worker;
    const worker = (this.worker = new Worker(this.script));
    worker.on('message', (placement: string) => this.requests.shift()?.resolve(placement));
    // Graphviz is not to be trusted after a failure, so the graphs that are waiting get a new thread.
    worker.on('error', (error) => {
      this.worker = undefined;
      this.requests.shift()?.reject(error);
      for (const { dot } of this.requests) this.start().postMessage(dot);
    });
    return worker;
  }

  /** The graph with its positions, in Graphviz's `json0` format. */
  place(dot: string): Promise<string> {
    return new Promise((resolve, reject) => {
      this.requests.push({ dot, resolve, reject });
      this.start().postMessage(dot);
    });
  }

  dispose(): void {
    void this.worker?.terminate();
  }
}
