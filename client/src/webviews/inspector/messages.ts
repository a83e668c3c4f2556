import type { ExplainResult } from '../../../../server/src/lsp/protocol';
import type { ExplainedPair } from '../../../../server/src/model/explain/explanation';

/** What the user has asked of the page's text. */
export interface Question {
  sentence: number;
  weights?: number[];
  whyNot?: string;
}

export type ToInspector =
  | {
      kind: 'explained';
      model: string;
      /** Different for each text that the page is given. */
      subject: number;
      question: Question;
      result: ExplainResult;
    }
  | { kind: 'failed'; message: string };

export type FromInspector =
  | { kind: 'ask'; changes: Partial<Omit<Question, 'weights'>> }
  /** With null, the model's own. */
  | { kind: 'weigh'; weights: number[] | null }
  | { kind: 'saveWeights' }
  | { kind: 'reveal' | 'concordance'; pair: ExplainedPair }
  | { kind: 'remember'; source: string; target: string };
