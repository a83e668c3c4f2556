export type InspectorJobs = Record<never, never>;
