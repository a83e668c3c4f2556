/** The language service: all that an editor can ask about its open documents. It knows nothing of the connection. */
import type {
  CodeAction,
  CodeLens,
  CompletionList,
  Diagnostic,
  DocumentLink,
  DocumentSymbol,
  FoldingRange,
  Hover,
  InlayHint,
  Location,
  Position,
  Range,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { fileSource } from '../formats/io/textSource';
import { codeActions, diagnosticOf } from './codeActions';
import { companionLines, type OpenText } from './core/companions';
import type { LineDocument } from './core/lineDocument';
import { foldsOf, outlineOf, span } from './core/ranges';
import { DEFAULT_SETTINGS, type Settings } from './core/settings';
import { Refusal, type LineSpan, type Token } from './core/support';
import { OpenFile, pathOf, type Reading } from './openFile';
import { parseCommand, planCommand } from './runCommand';

/** Asks the editor to make an edit, and tells whether it did. */
export type ApplyEdit = (label: string, edit: WorkspaceEdit) => Promise<boolean>;

export class LanguageService {
  readonly files = new Map<string, OpenFile>();
  private openings = 0;
  /** Tells the texts of a file apart when it is closed and opened again, and its versions start over. */
  private readonly openingOf = new WeakMap<OpenFile, number>();

  constructor(private readonly settings: () => Settings = () => DEFAULT_SETTINGS) {}

  open(document: LineDocument, languageChosen = false): OpenFile {
    const file = new OpenFile(document, this.settings, this.openText, languageChosen);
    this.files.set(document.uri, file);
    this.openingOf.set(file, ++this.openings);
    return file;
  }

  close(uri: string): void {
    this.files.delete(uri);
  }

  /** Says that a file or folder has changed, in the editor or on disk. Returns the open files that depend on it. */
  changed(path: string): OpenFile[] {
    const dependents = [...this.files.values()].filter(
      (file) => file.path !== path && file.companions.consulted.has(path),
    );
    for (const file of dependents) file.invalidate();
    return dependents;
  }

  /** Undefined if the document changed before they were ready. */
  async diagnostics(uri: string): Promise<Diagnostic[] | undefined> {
    return (await this.files.get(uri)?.findings())?.map(diagnosticOf);
  }

  hover(uri: string, position: Position): Promise<Hover | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.hover?.(analysis, position));
  }

  complete(uri: string, position: Position): Promise<CompletionList | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.complete?.(analysis, position));
  }

  definition(uri: string, position: Position): Promise<Location[] | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.definition?.(analysis, position));
  }

  references(uri: string, position: Position): Promise<Location[] | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.references?.(analysis, position));
  }

  prepareRename(uri: string, position: Position): Promise<Range | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.prepareRename?.(analysis, position));
  }

  rename(uri: string, position: Position, newName: string): Promise<WorkspaceEdit | undefined> {
    return this.at(uri, position, ({ support, analysis }) => support.rename?.(analysis, position, newName));
  }

  outline(uri: string): Promise<DocumentSymbol[] | undefined> {
    return this.in(
      uri,
      ({ support: { sections }, analysis }) => sections && outlineOf(analysis.memo(sections), analysis.lines),
    );
  }

  folds(uri: string): Promise<FoldingRange[] | undefined> {
    return this.in(uri, ({ support: { sections }, analysis }) => sections && foldsOf(analysis.memo(sections)));
  }

  inlayHints(uri: string, range: Range): Promise<InlayHint[] | undefined> {
    return this.in(uri, (reading) => reading.support.inlayHints?.(reading.analysis, linesOf(reading, range)));
  }

  tokens(uri: string, range: Range): Promise<Token[] | undefined> {
    return this.in(uri, (reading) => reading.support.tokens?.(reading.analysis, linesOf(reading, range)));
  }

  links(uri: string): Promise<DocumentLink[] | undefined> {
    return this.in(uri, ({ support, analysis }) => support.links?.(analysis));
  }

  lenses(uri: string): Promise<CodeLens[] | undefined> {
    return this.in(uri, ({ support, analysis }) =>
      support.lenses?.(analysis).map((command) => ({ range: span(0, 0, 0), command })),
    );
  }

  async codeActions(uri: string, range: Range): Promise<CodeAction[] | undefined> {
    const findings = await this.files.get(uri)?.findings();
    return findings && this.at(uri, range.start, (reading) => codeActions(reading, findings, range));
  }

  /** Runs one of `COMMAND_ARGUMENTS`, and tells whether it changed the text. It throws a `Refusal` if it cannot. */
  async execute(name: string, argument: unknown, apply: ApplyEdit): Promise<{ file: OpenFile; changed: boolean }> {
    const call = parseCommand(name, argument);
    const file = this.files.get(call.uri);
    if (file === undefined) throw new Refusal(`${call.uri} is not open.`);
    const { label, edits, overrides } = await planCommand(file, call, (uri) => this.linesAt(uri));
    // With the version, the editor refuses the edits if the user has typed meanwhile.
    const textDocument = { uri: call.uri, version: file.document.version };
    if (edits.length > 0 && !(await apply(label, { documentChanges: [{ textDocument, edits }] }))) {
      throw new Refusal('The editor did not make the edit. The file may be read-only, or have changed meanwhile.');
    }
    if (overrides) file.override(overrides);
    return { file, changed: edits.length > 0 };
  }

  private readonly openText: OpenText = (path) => {
    const file = [...this.files.values()].find((open) => open.path === path);
    return (
      file && {
        stamp: `open ${this.openingOf.get(file)} ${file.document.version}`,
        text: () => file.document.getText(),
      }
    );
  };

  private async linesAt(uri: string): Promise<readonly string[]> {
    const [open, path] = [this.files.get(uri), pathOf(uri)];
    if (open) return open.document.lines;
    if (path === undefined) throw new Refusal(`${uri} is neither open nor a file.`);
    return companionLines(fileSource(path));
  }

  private async in<T>(uri: string, answer: (reading: Reading) => T | Promise<T>): Promise<T | undefined> {
    const reading = await this.files.get(uri)?.read();
    return reading && answer(reading);
  }

  private at<T>(uri: string, { line }: Position, answer: (reading: Reading) => T | Promise<T>): Promise<T | undefined> {
    return this.in<T | undefined>(uri, (reading) =>
      line < reading.analysis.lines.length ? answer(reading) : undefined,
    );
  }
}

function linesOf({ analysis }: Reading, { start, end }: Range): LineSpan {
  return { from: start.line, to: Math.min(end.line + 1, analysis.lines.length) };
}
