import { InlineCompletionItem, languages, Range, type InlineCompletionItemProvider } from 'vscode';
import { RunOptions } from '../prompts/runOptions';
import { Dismissed } from '../workbench/dismissed';
import type { Workbench } from '../workbench/workbench';
import { filePairs } from './pairs';
import { lineOf } from './textAtHand';

/** Continues the line that is being typed in a paired target file. */
export function registerSuggestions(workbench: Workbench): void {
  const pairs = filePairs(workbench);
  /** A failure would come again with each keystroke, so it is told once. */
  let lastFailure: string | undefined;

  const provider: InlineCompletionItemProvider = {
    async provideInlineCompletionItems(document, position, _context, token) {
      const sourceFile = pairs.sourceOf(document.uri);
      const model = sourceFile && workbench.model.path(document.uri);
      const { text } = document.lineAt(position);
      if (!sourceFile || model === undefined || text.slice(position.character).trim() !== '') return [];
      try {
        const request = {
          model,
          source: await lineOf(sourceFile, position.line),
          typed: text.slice(0, position.character),
          options: new RunOptions(workbench.context, 'translate', document.uri).values(),
        };
        const rest = await workbench.runJob('phrasebench/suggest', request, { token });
        lastFailure = undefined;
        return rest === '' ? [] : [new InlineCompletionItem(rest, new Range(position, position))];
      } catch (error) {
        if (error instanceof Dismissed || String(error) === lastFailure) return [];
        lastFailure = String(error);
        workbench.messages.failure(error);
        return [];
      }
    },
  };
  workbench.own(languages.registerInlineCompletionItemProvider({ pattern: '**' }, provider));
}
