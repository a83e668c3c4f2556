export type LocalizationJobs = Record<never, never>;
