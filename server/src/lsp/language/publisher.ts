import { unwatchFile, watchFile } from 'node:fs';
import type { Connection } from 'vscode-languageserver/node';
import type { OpenFile } from '../../language/openFile';
import type { LanguageService } from '../../language/service';

/** Long enough for a hover that follows an edit to be served first, and for a burst of edits to make one check. */
const CHECK_DELAY_MILLISECONDS = 10;
/** Companion files are polled, which works with any client and on any file system. */
const POLL_MILLISECONDS = 1000;

/** Sends diagnostics when a document, or a file that it is checked against, has changed. */
export class DiagnosticsPublisher {
  private readonly timers = new Map<string, NodeJS.Timeout>();
  private readonly watched = new Map<string, () => void>();

  constructor(
    private readonly connection: Connection,
    private readonly service: LanguageService,
  ) {}

  schedule(file: OpenFile): void {
    const { uri } = file.document;
    if (file.format === undefined) return;
    clearTimeout(this.timers.get(uri));
    const publish = (): void => {
      this.publish(file).catch((error: Error) =>
        this.connection.console.error(`Checking ${uri} failed: ${error.stack}`),
      );
    };
    this.timers.set(uri, setTimeout(publish, CHECK_DELAY_MILLISECONDS).unref());
  }

  scheduleDependents(path: string | undefined): void {
    if (path !== undefined) for (const file of this.service.changed(path)) this.schedule(file);
  }

  closed({ document: { uri }, format }: OpenFile): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.watchCompanions();
    if (format !== undefined) void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  private async publish(file: OpenFile): Promise<void> {
    const { uri } = file.document;
    const diagnostics = await this.service.diagnostics(uri);
    // Whatever overtook this check has scheduled the next one.
    if (diagnostics === undefined || this.service.files.get(uri) !== file) return;
    this.watchCompanions();
    await this.connection.sendDiagnostics({ uri, version: file.document.version, diagnostics });
  }

  private watchCompanions(): void {
    const wanted = new Set([...this.service.files.values()].flatMap(({ companions }) => [...companions.consulted]));
    for (const [path, listener] of this.watched) {
      if (wanted.delete(path)) continue;
      unwatchFile(path, listener);
      this.watched.delete(path);
    }
    for (const path of wanted) {
      const listener = (): void => this.scheduleDependents(path);
      watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, listener);
      this.watched.set(path, listener);
    }
  }
}
