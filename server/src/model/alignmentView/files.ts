import type { Side } from '../../engine/text/rawCorpus';

export const LINK_ROLES = ['alignment', 'forward', 'reverse', 'gold'] as const;
export type LinkRole = (typeof LINK_ROLES)[number];
export type FileRole = Side | LinkRole | 'aligner';

/**
 * The files that the alignment view reads. `alignment` is the one that it edits. The texts can be left out when that
 * is an A3 file, which holds its sentences. `aligner` gives each direction that has no file.
 */
export type AlignmentFiles<File> = Partial<Record<FileRole, File>>;
