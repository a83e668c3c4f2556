export interface Chart {
  title: string;
  /** What the x axis counts, from 1. */
  step: string;
  /** The decimals of a value. */
  digits: number;
  series: { name: string; values: number[] }[];
}

export interface ToCharts {
  charts: Chart[];
}
