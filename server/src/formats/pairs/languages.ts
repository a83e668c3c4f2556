/** Language codes as translation tools write them: `en`, `EN-US`, `pt_BR`, `deu`. */
import type { BitextOptions, Languages } from './pair';

/** `de-DE` for `DE_de` or `deu-DE`. What is not a code stays as it is. */
export function canonicalLanguage(code: string): string {
  try {
    return Intl.getCanonicalLocales(code.trim().replaceAll('_', '-'))[0];
  } catch {
    return code;
  }
}

const base = (code: string): string => canonicalLanguage(code).toLowerCase().split(/[-_@]/)[0];

/** 2 for the same code, 1 for the same language, as `en-US` and `en` are, and 0 otherwise. */
export function closeness(first: string | undefined, second: string | undefined): number {
  if (!first || !second || base(first) !== base(second)) return 0;
  return canonicalLanguage(first) === canonicalLanguage(second) ? 2 : 1;
}

/** The position of the code that is closest to `wanted`, or -1. `taken` is passed over. */
export function findLanguage(codes: readonly (string | undefined)[], wanted: string | undefined, taken = -1): number {
  const scores = codes.map((code, i) => (i === taken ? 0 : closeness(code, wanted)));
  const best = scores.reduce((most, score) => Math.max(most, score), 0);
  return best === 0 ? -1 : scores.indexOf(best);
}

/** Whether a file that goes from one language to another must be read backwards to give what was asked for. */
export function isReversed(file: Languages, wanted: BitextOptions): boolean {
  const fit = (source?: string, target?: string): number =>
    closeness(source, wanted.sourceLanguage) + closeness(target, wanted.targetLanguage);
  const [forwards, backwards] = [
    fit(file.sourceLanguage, file.targetLanguage),
    fit(file.targetLanguage, file.sourceLanguage),
  ];
  return forwards === backwards ? (wanted.swap ?? false) : backwards > forwards;
}

let codesByName: Map<string, string> | undefined;

/** The language that a column heading such as `de`, `en-US`, `German`, `Deutsch` or `text_fr` stands for. */
export function languageOfHeading(heading: string): string | undefined {
  if (heading.length > 40) return undefined;
  const english = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
  if (!codesByName) {
    codesByName = new Map();
    for (let i = 0; i < 26 * 26; i++) {
      const code = String.fromCharCode(97 + Math.floor(i / 26), 97 + (i % 26));
      if (!english.of(code) || canonicalLanguage(code) !== code) continue;
      const native = new Intl.DisplayNames([code, 'en'], { type: 'language' }).of(code);
      for (const name of [english.of(code), native]) if (name) codesByName.set(name.toLowerCase(), code);
    }
  }
  const name = heading.trim().replace(/^(?:source|target|text|sentence)[ _:(-]+|[ _-](?:text|sentence)$|\)$/gi, '');
  if (!/^[a-z]{2,3}(?:[-_](?:[a-z]{2}|[a-z]{4}|\d{3})){0,2}$/i.test(name)) {
    return codesByName.get(name.toLowerCase().replace(/ \(.*/, ''));
  }
  const code = canonicalLanguage(name);
  return base(code).length === 2 && english.of(base(code)) ? code : codesByName.get(name.toLowerCase());
}
