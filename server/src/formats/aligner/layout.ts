/**
 * A saved aligner is one text file: a line with its format version, then sections whose lines are indented by a tab,
 * then `[end]`. docs/alignment.md describes each section.
 */
export const ALIGNER_MAGIC = 'phrasebench-aligner';
/** Stems, spelling signatures and jump classes are worked out on loading, so a change to them needs a new version. */
export const ALIGNER_VERSION = 1;

export const SECTIONS = [
  'settings',
  'source-words',
  'target-words',
  'links',
  'forward-jumps',
  'reverse-jumps',
  'forward-table',
  'reverse-table',
  'end',
] as const;
export type Section = (typeof SECTIONS)[number];

/** No word of a corpus is spelled so, since such tokens are escaped. */
export const NULL_WORD = '<eps>';
