import { version } from '../../../../package.json';
import { CHRF_ORDER } from '../../engine/metrics/chrf';
import type { MetricSettings, PerMetric } from '../../engine/metrics/statistics';

/** The settings that a score depends on, in sacreBLEU's notation. Scores compare only when their signatures agree. */
export function signatures(referenceCount: number, settings: MetricSettings): PerMetric<string> {
  const signature = (lowercase: boolean, fields: string): string =>
    `nrefs:${referenceCount}|case:${lowercase ? 'lc' : 'mixed'}|${fields}|version:phrasebench-${version}`;
  return {
    bleu: signature(settings.lowercase, `eff:no|tok:${settings.tokenize}|smooth:exp`),
    chrf: signature(settings.chrfLowercase, `eff:yes|nc:${CHRF_ORDER}|nw:0|space:no`),
    ter: signature(true, 'tok:tercom|norm:no|punct:yes|asian:no'),
  };
}
