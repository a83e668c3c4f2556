import type { Problem } from '../../formats/problem';
import type { Companions } from './companions';
import type { Findings } from './findings';
import type { Settings } from './settings';

/** The most lines, from the top of a file, that decide its format and how it is read. */
export const SAMPLE_LINES = 5000;

export interface Context {
  /** Undefined for text that is in no file. */
  path?: string;
  settings: Settings;
  companions: Companions;
}

/**
 * How one file is checked. The work has two halves: `read` looks at a line alone and boils it down to a row of
 * numbers, and a pass over all rows finds what lines do to each other. The editor keeps the rows, so that an edit
 * reads only the lines that it touched; the command line forgets each row at once. Both get the same findings.
 */
export interface Rules {
  /** Rules with equal keys read every line alike, so rows outlive a new look at the sample. */
  readonly key: string;
  /** Numbers in a row. */
  readonly width: number;
  /** Writes `rows[at .. at + width)` and returns the line's errors and warnings, which the next call may overwrite. */
  read?(text: string, rows: Float64Array, at: number): readonly Problem[];
  /** `streaming` says that rows are not kept, so that the rules may forget ids to bound their memory. */
  startPass(findings: Findings, streaming: boolean): Pass;
}

export interface Pass {
  /** Called with every line in order. `line` is 0-based. */
  add(text: string, line: number, rows: Float64Array, at: number): void;
  finish?(): void | Promise<void>;
}

export const NO_PROBLEMS: readonly Problem[] = [];
