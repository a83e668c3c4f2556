import type {
  CodeAction,
  CodeLens,
  CompletionList,
  DocumentLink,
  Hover,
  InlayHint,
  Location,
  Position,
  Range,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { Analysis } from './analysis';
import type { Finding } from './findings';
import type { Section } from './ranges';
import type { Context, Rules } from './rules';

type Answer<T> = T | undefined | Promise<T | undefined>;

export const TOKEN_TYPES = ['unlikelyEntry', 'number'] as const;

/** Highlighting that a grammar cannot work out from one line. */
export interface Token {
  line: number;
  start: number;
  end: number;
  type: (typeof TOKEN_TYPES)[number];
}

/** 0-based, with `to` left out. Both are within the document. */
export interface LineSpan {
  from: number;
  to: number;
}

/** A request that cannot be met, with a message for the user. */
export class Refusal extends Error {}

/** What the language service can do with one format. Positions are within the document. */
export interface FormatSupport<R extends Rules = Rules> {
  /** How many lines from the top `rules` looks at. */
  sampleLines: number;
  rules(sample: readonly string[], context: Context): R | Promise<R>;
  hover?(file: Analysis<R>, position: Position): Answer<Hover>;
  complete?(file: Analysis<R>, position: Position): Answer<CompletionList>;
  definition?(file: Analysis<R>, position: Position): Answer<Location[]>;
  references?(file: Analysis<R>, position: Position): Answer<Location[]>;
  prepareRename?(file: Analysis<R>, position: Position): Range | undefined;
  rename?(file: Analysis<R>, position: Position, newName: string): Answer<WorkspaceEdit>;
  /** For the outline and for folding. */
  sections?(file: Analysis<R>): Section[];
  inlayHints?(file: Analysis<R>, lines: LineSpan): InlayHint[];
  tokens?(file: Analysis<R>, lines: LineSpan): Token[];
  links?(file: Analysis<R>): Answer<DocumentLink[]>;
  /** Shown above the first line: how the file is being read. */
  lenses?(file: Analysis<R>): NonNullable<CodeLens['command']>[];
  /** Fixes beyond the finding's own `replacement`. */
  fixes?(file: Analysis<R>, finding: Finding): CodeAction[] | Promise<CodeAction[]>;
  /** Offered wherever the cursor is. */
  refactorings?(file: Analysis<R>, line: number): CodeAction[];
}

export function editAction(title: string, uri: string, ...edits: TextEdit[]): CodeAction {
  return { title, edit: { changes: { [uri]: edits } } };
}
