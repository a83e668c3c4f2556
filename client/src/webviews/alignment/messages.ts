import type { Notice } from '../../../../server/src/formats/problem';
import type { AlignmentFiles, FileRole } from '../../../../server/src/model/alignmentView/files';
import type { AlignedPair, Layer, PairRequest } from '../../../../server/src/model/alignmentView/pairReader';
import type { WordLink } from '../../../../server/src/model/alignmentView/toggleLink';

export interface Preferences extends Pick<PairRequest, 'heuristic' | 'maxPhraseLength'> {
  hidden: (Layer | 'phrases')[];
  /** Steps from the usual size of a cell. */
  zoom: number;
}

export interface Shown {
  kind: 'pair';
  pair: AlignedPair;
  names: AlignmentFiles<string>;
  preferences: Preferences;
  /** The alignment file has edits that are not saved. */
  unsaved: boolean;
  scrollTogether: boolean;
}

export type ToAlignment = Shown | { kind: 'failed'; notice: Notice };

export type FromAlignment =
  | { kind: 'goTo'; pair: number }
  | { kind: 'toggle'; pair: number; link: WordLink }
  | { kind: 'undo' | 'redo' }
  | { kind: 'save' }
  | { kind: 'prefer'; changes: Partial<Preferences> }
  | { kind: 'scrollTogether' }
  | { kind: 'chooseFiles' }
  | { kind: 'chooseFile'; role: FileRole }
  | { kind: 'computeDirections' }
  | { kind: 'openNotice'; file: string; line: number };
