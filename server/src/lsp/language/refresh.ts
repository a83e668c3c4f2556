import { CodeLensRefreshRequest, type ClientCapabilities, type Connection } from 'vscode-languageserver/node';

/** Returns a function that asks the editor to fetch again what it draws in the text, as far as the editor can. */
export function refresherFor(connection: Connection): () => void {
  let can: ClientCapabilities['workspace'];
  // The library hands the client's capabilities to each of its features, and keeps no copy to be asked for.
  const initialize = connection.languages.initialize.bind(connection.languages);
  connection.languages.initialize = (capabilities) => {
    can = capabilities.workspace;
    initialize(capabilities);
  };
  return () =>
    void Promise.allSettled([
      can?.codeLens?.refreshSupport && connection.sendRequest(CodeLensRefreshRequest.type),
      can?.inlayHint?.refreshSupport && connection.languages.inlayHint.refresh(),
      can?.semanticTokens?.refreshSupport && connection.languages.semanticTokens.refresh(),
    ]);
}
