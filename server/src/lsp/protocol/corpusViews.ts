export type CorpusViewsJobs = Record<never, never>;
