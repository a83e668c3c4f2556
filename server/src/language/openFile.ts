import { posix } from 'node:path';
import { URI } from 'vscode-uri';
import { Analysis } from './core/analysis';
import { Companions, type OpenText } from './core/companions';
import { DETECTION_LINES, detectFormat } from './core/detect';
import type { Finding } from './core/findings';
import { formatOfLanguage, type FormatName } from './core/formatNames';
import type { LineDocument } from './core/lineDocument';
import type { Settings } from './core/settings';
import type { FormatSupport } from './core/support';
import { FORMAT_SUPPORTS } from './formatSupports';

export interface Reading {
  support: FormatSupport;
  analysis: Analysis;
}

export function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? URI.parse(uri).fsPath : undefined;
}

/** A document with its format and its analysis, which follow its edits. */
export class OpenFile {
  readonly path: string | undefined;
  readonly companions: Companions;
  /** Once known it stays, so that a half-typed line cannot turn the file into something else. */
  format: FormatName | undefined;
  /** How the user asked for this one file to be read. */
  private overrides: Partial<Settings> = {};
  private analysis: Analysis | undefined;
  /** Whether the rules must be worked out again. */
  private stale = true;
  private refreshing: Promise<void> = Promise.resolve();
  private checking: Promise<Finding[] | undefined> | undefined;

  /** With `languageChosen`, the document's language was picked on purpose, and its content does not overrule it. */
  constructor(
    readonly document: LineDocument,
    private readonly settings: () => Settings,
    openText: OpenText,
    private readonly languageChosen: boolean,
  ) {
    this.path = pathOf(document.uri);
    this.companions = new Companions(openText);
    this.format = languageChosen ? formatOfLanguage(document.languageId) : this.detect();
    document.onEdit = (edit) => {
      this.analysis?.edited(edit);
      this.checking = undefined;
      if (this.format === undefined && !this.languageChosen && edit.start < DETECTION_LINES)
        this.format = this.detect();
      if (!this.analysis || (this.format && edit.start < FORMAT_SUPPORTS[this.format].sampleLines)) this.stale = true;
    };
  }

  /** Says that the settings or a companion file have changed. */
  invalidate(): void {
    this.stale = true;
    this.checking = undefined;
  }

  override(overrides: Partial<Settings>): void {
    this.overrides = { ...this.overrides, ...overrides };
    this.invalidate();
  }

  /** Undefined for a document in no known format. */
  async read(): Promise<Reading | undefined> {
    do {
      if (this.stale) {
        this.stale = false;
        const refresh = (): Promise<void> => this.refresh();
        this.refreshing = this.refreshing.then(refresh, refresh);
      }
      await this.refreshing;
    } while (this.stale);
    return this.format && this.analysis && { support: FORMAT_SUPPORTS[this.format], analysis: this.analysis };
  }

  /** The findings of the present text, or undefined if it changed before they were ready. */
  async findings(): Promise<Finding[] | undefined> {
    const checking = (this.checking ??= this.read().then((reading) => (reading ? reading.analysis.findings() : [])));
    const findings = await checking;
    return this.checking === checking ? findings : undefined;
  }

  private detect(): FormatName | undefined {
    const { lines, uri, languageId } = this.document;
    return detectFormat(lines, { name: posix.basename(URI.parse(uri).path), languageId });
  }

  private async refresh(): Promise<void> {
    if (this.format === undefined) return;
    const support = FORMAT_SUPPORTS[this.format];
    const settings = { ...this.settings(), ...this.overrides };
    const context = { path: this.path, settings, companions: this.companions };
    const rules = await support.rules(this.document.lines.slice(0, support.sampleLines), context);
    if (this.analysis?.rules.key === rules.key) {
      this.analysis.context = context;
    } else {
      this.analysis?.retire();
      this.analysis = new Analysis(this.document, rules, context);
    }
  }
}
