import type { Uri } from 'vscode';

/** The files and settings of one scoring. */
export interface Scoring {
  hypothesis: Uri;
  references: Uri[];
  /** Other systems' translations of the same text. */
  compare: Uri[];
  source?: Uri;
  /** The model that made `hypothesis`, and the changes to its search options, where they are known. */
  model?: string;
  search?: Record<string, unknown>;
  options: Record<string, unknown>;
}
