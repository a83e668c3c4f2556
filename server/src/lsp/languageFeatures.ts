import type { Connection, ServerCapabilities, TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';

export const languageCapabilities: ServerCapabilities = {};

export function registerLanguageFeatures(_connection: Connection, _documents: TextDocuments<TextDocument>): void {}
