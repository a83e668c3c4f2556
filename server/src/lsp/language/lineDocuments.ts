import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextDocuments, TextDocumentsConfiguration } from 'vscode-languageserver/node';
import { LineDocument } from '../../language/core/lineDocument';

/**
 * Makes a document manager that has opened nothing yet store its documents by lines. The library has no setter for
 * this, so it does what `new TextDocuments(LineDocument)` would have done.
 */
export function storeByLines(documents: TextDocuments<TextDocument>): TextDocuments<LineDocument> {
  const configuration: TextDocumentsConfiguration<LineDocument> = LineDocument;
  return Object.assign(documents, { _configuration: configuration }) as unknown as TextDocuments<LineDocument>;
}
