import type { ScoreReport } from '../../../../server/src/model/report/scoreReport';

export interface ToReport {
  report: ScoreReport;
  /** The name of the model whose unknown words are listed. */
  model?: string;
}

export type Role = 'source' | 'reference' | 'system';

export type FromReport =
  /** `index` counts the files of that role, and `line` their lines, both from 0. */
  | { kind: 'open'; role: Role; index: number; line: number }
  | { kind: 'export'; format: 'html' | 'csv' }
  | { kind: 'refresh' | 'addSystem' | 'addSource' | 'findUnknownWords' };
