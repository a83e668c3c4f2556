import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import {
  CancellationToken,
  createMessageConnection,
  ErrorCodes,
  IPCMessageReader,
  IPCMessageWriter,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type Connection,
  type MessageConnection,
} from 'vscode-languageserver/node';
import type { FailureData, Jobs } from './protocol';
import type { Server } from './server';

const EDIT_TABLE = 'phrasebench/editTable' satisfies keyof Jobs;

/** Passes each custom request that the server does not answer itself on to the engine host. */
export function registerJobHandlers({ connection }: Server): void {
  let host: HostProcess | undefined;
  /** The latest edits of each table, by path. They are all that a host knows and cannot read again from disk. */
  const tableEdits = new Map<string, unknown>();
  connection.onRequest((method, params, token) => {
    if (!method.startsWith('phrasebench/')) {
      return new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
    }
    if (!host || host.death !== undefined) {
      host = new HostProcess(connection);
      // A host starts jobs in the order sent. A replay fails only as its original did, or with the job that follows.
      for (const edits of tableEdits.values())
        host.run(EDIT_TABLE, edits, CancellationToken.None).catch(() => undefined);
    }
    if (method === EDIT_TABLE && params && 'path' in params) tableEdits.set(String(params.path), params);
    return host.run(method, params, token);
  });
}

/**
 * The server's end of the engine host. It is a process and not a thread, so that running out of memory costs the
 * user one job and not the language server. It ends by itself when the server does.
 */
class HostProcess {
  /** How the process ended, once it has. */
  death: string | undefined;
  private readonly channel: MessageConnection;
  private running = 0;

  constructor(private readonly client: Connection) {
    // Its output must not be inherited: the server's own may be the LSP stream.
    const child: ChildProcess = fork(join(__dirname, 'engineHost.js'), { execArgv: [], silent: true });
    for (const output of [child.stdout, child.stderr]) {
      output?.setEncoding('utf8').on('data', (text: string) => client.console.warn(text.trimEnd()));
    }
    child.on('error', (error) => this.bury(error.message));
    child.on('exit', (code, signal) => this.bury(signal ?? `exit code ${code}`));
    this.channel = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
    this.channel.onNotification((method, params) => void client.sendNotification(method, params));
    this.channel.listen();
    client.console.info(`Started the engine, process ${child.pid}.`);
  }

  async run(method: string, params: unknown, token: CancellationToken): Promise<unknown> {
    this.running++;
    try {
      return await this.channel.sendRequest(method, params, token);
    } catch (error) {
      if (this.death === undefined) throw error;
      return new ResponseError<FailureData>(LSPErrorCodes.RequestFailed, this.death, {
        notice: {
          code: 'engine/stopped',
          severity: 'error',
          message: this.death,
          remedy: 'Run the command again, which restarts it. If memory ran out, lower the phrasebench.threads setting.',
        },
      });
    } finally {
      this.running--;
    }
  }

  private bury(cause: string): void {
    if (this.death !== undefined) return;
    this.death = `The Phrasebench engine stopped unexpectedly (${cause}).`;
    if (this.running === 0) {
      const message = `${this.death} The next command restarts it.`;
      void this.client.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    // This fails the requests that are waiting.
    this.channel.dispose();
  }
}
