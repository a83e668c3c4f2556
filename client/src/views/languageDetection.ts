import { extensions, languages, workspace, type TextDocument } from 'vscode';
import type { Workbench } from '../workbench/workbench';

/** Gives a plain-text or misnamed document the language that the server recognises in it: once, and never against the user. */
export function registerLanguageDetection(workbench: Workbench): void {
  /** Documents whose language has been changed, by us or by the user. */
  const settled = new WeakSet<TextDocument>();
  const opened = new WeakSet(workspace.textDocuments);
  // A change of language is announced as the same document opening again.
  workbench.own(workspace.onDidOpenTextDocument((document) => (opened.has(document) ? settled : opened).add(document)));

  workbench.onNotification('phrasebench/languageDetected', ({ uri, languageId }) => {
    const document = workspace.textDocuments.find((open) => open.uri.toString() === uri);
    if (!document || settled.has(document) || isAssociated(document)) return;
    if (!/^(?:plaintext$|ini$|phrasebench-)/.test(document.languageId)) return;
    settled.add(document);
    void languages.setTextDocumentLanguage(document, languageId);
  });
  leaveSchemaToJsonSupport(workbench);
}

/** What the server checks for other editors, and VS Code's own JSON support has marked already. */
const JSON_PROBLEMS: unknown[] = ['model/bad-json', 'model/bad-manifest'];

function leaveSchemaToJsonSupport({ client }: Workbench): void {
  client.middleware.handleDiagnostics = (uri, diagnostics, next) => {
    const isValidated =
      workspace.textDocuments.some((open) => open.languageId === 'json' && open.uri.toString() === uri.toString()) &&
      extensions.getExtension('vscode.json-language-features') !== undefined &&
      workspace.getConfiguration('json', uri).get('validate.enable', true);
    next(uri, isValidated ? diagnostics.filter(({ code }) => !JSON_PROBLEMS.includes(code)) : diagnostics);
  };
}

/** Whether the user's `files.associations` gave the document its language. */
function isAssociated(document: TextDocument): boolean {
  const associations = workspace.getConfiguration('files').get<Record<string, string>>('associations', {});
  return Object.entries(associations).some(
    ([glob, language]) =>
      language === document.languageId &&
      languages.match({ pattern: glob.includes('/') ? glob : `**/${glob}` }, document) > 0,
  );
}
