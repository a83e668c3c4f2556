/** The formats that have language support, and what messages call them. */
export const FORMAT_TITLES = {
  'phrase-table': 'phrase table',
  'reordering-table': 'reordering table',
  fst: 'text FST',
  symbols: 'symbol table',
  arpa: 'ARPA language model',
  alignment: 'word alignment',
  bitext: 'bitext',
  nbest: 'n-best list',
  'moses-ini': 'Moses configuration',
  'model-json': 'model manifest',
} as const;

export type FormatName = keyof typeof FORMAT_TITLES;
export const FORMAT_NAMES = Object.keys(FORMAT_TITLES) as FormatName[];

/** A model's manifest stays JSON, so that the editor's own support for JSON applies too. */
export function languageIdOf(format: FormatName): string {
  return format === 'model-json' ? 'json' : `phrasebench-${format}`;
}

export function formatOfLanguage(languageId: string): FormatName | undefined {
  return FORMAT_NAMES.find((format) => languageId === `phrasebench-${format}`);
}
