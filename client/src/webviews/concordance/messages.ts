import type { Side } from '../../../../server/src/engine/text/rawCorpus';
import type { ConcordanceQuery, ConcordanceResult } from '../../../../server/src/model/concordance/concordance';

export interface Found {
  kind: 'found';
  query: ConcordanceQuery;
  result: ConcordanceResult;
  /** What the corpus and its two files are called. */
  names: Record<Side | 'corpus', string>;
}

export type ToConcordance = Found | { kind: 'searching' } | { kind: 'failed' } | { kind: 'noCorpus'; model?: string };

export type FromConcordance =
  | { kind: 'search'; query: ConcordanceQuery }
  | { kind: 'openLine'; side: Side; line: number }
  | { kind: 'showAlignment'; line: number }
  | { kind: 'chooseCorpus' };
