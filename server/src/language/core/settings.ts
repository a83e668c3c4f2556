import { FST_KINDS, type FstKind } from '../../formats/fst';
import { SCALES, type Scale } from '../../formats/phraseTable';

export interface Settings {
  /** The most problems listed for one file. */
  problemLimit: number;
  /** Undefined lets the content decide. */
  scale?: Scale;
  fstKind?: FstKind;
  /** Entries less probable than this look dimmer. */
  dimBelow: number;
  inlayHints: boolean;
  /** Paths of files that are otherwise looked for beside the one being checked. */
  inputSymbols?: string;
  outputSymbols?: string;
  sourceCorpus?: string;
  targetCorpus?: string;
}

export const DEFAULT_SETTINGS: Settings = { problemLimit: 200, dimBelow: 0.01, inlayHints: true };

/** Reads the `phrasebench` section of an editor's configuration. What is missing or ill-typed keeps its default. */
export function settingsFrom(section: unknown): Settings {
  const get = (...path: string[]): unknown =>
    path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], section);
  const [limit, dimBelow] = [get('diagnostics', 'limit'), get('table', 'dimBelow')];
  return {
    problemLimit: typeof limit === 'number' && limit >= 1 ? Math.floor(limit) : DEFAULT_SETTINGS.problemLimit,
    scale: SCALES.find((scale) => scale === get('table', 'scale')),
    fstKind: FST_KINDS.find((kind) => kind === get('fst', 'kind')),
    dimBelow: typeof dimBelow === 'number' ? dimBelow : DEFAULT_SETTINGS.dimBelow,
    inlayHints: get('table', 'inlayHints') !== false,
  };
}
