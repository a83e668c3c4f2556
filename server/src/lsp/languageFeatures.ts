/** Connects the language service to LSP. */
import {
  CodeActionKind,
  type Connection,
  type ServerCapabilities,
  type TextDocuments,
} from 'vscode-languageserver/node';
import type { LineDocument } from '../language/core/lineDocument';
import { COMMAND_ARGUMENTS } from '../language/core/commands';
import { languageIdOf } from '../language/core/formatNames';
import { DEFAULT_SETTINGS, settingsFrom } from '../language/core/settings';
import { TOKEN_TYPES } from '../language/core/support';
import type { OpenFile } from '../language/openFile';
import { LanguageService } from '../language/service';
import { DiagnosticsPublisher } from './language/publisher';
import { refresherFor } from './language/refresh';
import { answer, registerRequests } from './language/requests';
import type { Notifications } from './protocol';

export const languageCapabilities: ServerCapabilities = {
  hoverProvider: true,
  completionProvider: {},
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: { label: 'Phrasebench' },
  foldingRangeProvider: true,
  documentLinkProvider: {},
  codeLensProvider: {},
  inlayHintProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, range: true },
  executeCommandProvider: { commands: Object.keys(COMMAND_ARGUMENTS) },
};

/** LSP tells of a change of language by closing the document and at once opening it again. */
const LANGUAGE_CHANGE_MILLISECONDS = 1000;

export function registerLanguageFeatures(connection: Connection, documents: TextDocuments<LineDocument>): void {
  let settings = DEFAULT_SETTINGS;
  const service = new LanguageService(() => settings);
  const publisher = new DiagnosticsPublisher(connection, service);
  const refresh = refresherFor(connection);
  const announced = new WeakSet<OpenFile>();
  let lastClosed: { uri: string; languageId: string; time: number } | undefined;

  documents.onDidOpen(({ document }) => {
    const reopened = lastClosed?.uri === document.uri && Date.now() - lastClosed.time < LANGUAGE_CHANGE_MILLISECONDS;
    service.open(document, reopened && lastClosed?.languageId !== document.languageId);
  });

  documents.onDidChangeContent(({ document: { uri, languageId: openedAs } }) => {
    const file = service.files.get(uri);
    if (file === undefined) return;
    if (file.format !== undefined && !announced.has(file)) {
      announced.add(file);
      const detected: Notifications['phrasebench/languageDetected'] = { uri, languageId: languageIdOf(file.format) };
      if (detected.languageId !== openedAs) void connection.sendNotification('phrasebench/languageDetected', detected);
    }
    publisher.schedule(file);
    publisher.scheduleDependents(file.path);
  });

  documents.onDidClose(({ document: { uri, languageId } }) => {
    const file = service.files.get(uri);
    if (file === undefined) return;
    lastClosed = { uri, languageId, time: Date.now() };
    service.close(uri);
    publisher.closed(file);
    publisher.scheduleDependents(file.path);
  });

  connection.onDidChangeConfiguration((change) => {
    settings = settingsFrom((change.settings as { phrasebench?: unknown } | null | undefined)?.phrasebench);
    for (const file of service.files.values()) {
      file.invalidate();
      publisher.schedule(file);
    }
    refresh();
  });

  connection.onExecuteCommand(({ command, arguments: [argument] = [] }) =>
    answer(
      service
        .execute(
          command,
          argument,
          async (label, edit) => (await connection.workspace.applyEdit({ label, edit })).applied,
        )
        .then(({ file, changed }) => {
          publisher.schedule(file);
          refresh();
          return { changed };
        }),
    ),
  );

  registerRequests(connection, service);
}
