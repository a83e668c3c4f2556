import type { Call } from '../protocol';

export interface InspectorJobs {
  /** Sets all the unsaved edits of a phrase table: whole lines, relative to the file on disk. */
  'phrasebench/editTable': Call<{ path: string; removed: string[]; added: string[] }, void>;
}
