import type { FstKind } from '../../../../server/src/formats/fst';
import type { OpenedFst } from '../../../../server/src/lsp/protocol';
import type { PathsRequest, ViewAnswer, ViewQueries, ViewQuery } from '../../../../server/src/model/fst/view/types';

/** Lines count from 1. */
export type ToViewer =
  | ({ type: 'machine'; line: number } & OpenedFst)
  | { type: 'failure'; text: string }
  | { type: 'cursor'; line: number }
  | { type: 'run'; input?: string }
  | { type: 'answer'; id: number; answer?: ViewAnswer; error?: string };

export type FromViewer =
  | { type: 'query'; id: number; query: ViewQuery }
  | { type: 'place'; id: number; dot: string }
  | { type: 'reveal'; line: number; takesFocus: boolean }
  | { type: 'kind'; kind: FstKind }
  | { type: 'machine'; machine: number }
  | { type: 'exportSvg'; svg: string }
  | { type: 'exportDot'; params: ViewQueries['dot']['params'] }
  | { type: 'savePaths'; paths: PathsRequest };
