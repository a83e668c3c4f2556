export type FstJobs = Record<never, never>;
