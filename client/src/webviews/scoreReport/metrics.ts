import type { Metric } from '../../../../server/src/engine/metrics/statistics';

export const METRICS: { metric: Metric; name: string; better: 1 | -1 }[] = [
  { metric: 'bleu', name: 'BLEU', better: 1 },
  { metric: 'chrf', name: 'chrF2', better: 1 },
  { metric: 'ter', name: 'TER', better: -1 },
];

export const signed = (difference: number, digits: number): string =>
  `${difference > 0 ? '+' : difference < 0 ? '−' : '±'}${Math.abs(difference).toFixed(digits)}`;

/** Each name without the folders that all of them share. */
export function shortNames(names: string[]): (name: string) => string {
  let shared = names[0].slice(0, names[0].lastIndexOf('/') + 1);
  while (!names.every((name) => name.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, '');
  return (name) => name.slice(shared.length);
}
