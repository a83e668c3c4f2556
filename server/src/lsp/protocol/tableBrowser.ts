export type TableBrowserJobs = Record<never, never>;
