import {
  CodeActionKind,
  CodeActionTriggerKind,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  type Connection,
} from 'vscode-languageserver/node';
import { Refusal, TOKEN_TYPES } from '../../language/core/support';
import type { LanguageService } from '../../language/service';
import { toResponseError } from '../errors';

/** The answer to a request. A refusal reaches the user as its message alone. */
export function answer<T>(result: Promise<T | undefined>): Promise<T | null | ResponseError<never>> {
  return result.then(
    (value) => value ?? null,
    (error: unknown) => {
      throw error instanceof Refusal
        ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
        : toResponseError(error);
    },
  );
}

/** Hands LSP's requests about a document to the service. */
export function registerRequests(connection: Connection, service: LanguageService): void {
  connection.onHover(({ textDocument, position }) => answer(service.hover(textDocument.uri, position)));
  connection.onCompletion(({ textDocument, position }) => answer(service.complete(textDocument.uri, position)));
  connection.onDefinition(({ textDocument, position }) => answer(service.definition(textDocument.uri, position)));
  connection.onReferences(({ textDocument, position }) => answer(service.references(textDocument.uri, position)));
  connection.onPrepareRename(({ textDocument, position }) => answer(service.prepareRename(textDocument.uri, position)));
  connection.onRenameRequest(({ textDocument, position, newName }) =>
    answer(service.rename(textDocument.uri, position, newName)),
  );
  connection.onDocumentSymbol(({ textDocument }) => answer(service.outline(textDocument.uri)));
  connection.onFoldingRanges(({ textDocument }) => answer(service.folds(textDocument.uri)));
  connection.onDocumentLinks(({ textDocument }) => answer(service.links(textDocument.uri)));
  connection.onCodeLens(({ textDocument }) => answer(service.lenses(textDocument.uri)));
  connection.languages.inlayHint.on(({ textDocument, range }) => answer(service.inlayHints(textDocument.uri, range)));

  connection.onCodeAction(async ({ textDocument, range, context: { only, triggerKind } }) => {
    const actions = (await service.codeActions(textDocument.uri, range)) ?? [];
    // Refactorings apply everywhere, and would keep the light bulb on.
    const kinds = only ?? [triggerKind === CodeActionTriggerKind.Automatic ? CodeActionKind.QuickFix : ''];
    return actions.filter(({ kind = '' }) => kinds.some((wanted) => kind.startsWith(wanted)));
  });

  connection.languages.semanticTokens.onRange(async ({ textDocument, range }) => {
    const builder = new SemanticTokensBuilder();
    for (const { line, start, end, type } of (await service.tokens(textDocument.uri, range)) ?? []) {
      builder.push(line, start, end - start, TOKEN_TYPES.indexOf(type), 0);
    }
    return builder.build();
  });
}
