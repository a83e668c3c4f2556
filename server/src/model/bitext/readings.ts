import type { TextSource } from '../../formats/io/textSource';
import { closeness } from '../../formats/pairs/languages';
import type { BitextOptions, Languages, TextPair } from '../../formats/pairs/pair';
import { readPairs } from '../../formats/pairs/readPairs';
import { bitextFormatOf, readHead, withDeclaredEncoding } from '../../formats/pairs/recognize';
import { InputError } from '../../formats/problem';
import { tmxLanguages } from '../../formats/tmx';

/** One way to take a source and a target from a file, with a pair by which a user can tell whether it is right. */
export interface Reading extends Languages {
  options: BitextOptions;
  example?: TextPair;
  /** Whether the file has columns to choose from. */
  isTable?: boolean;
}

const MOST_LANGUAGES = 50;

/**
 * The ways to read a file as a bitext, the likeliest first, from its start alone. A bitext with a fault has one way,
 * so that the run that the user then starts can report it.
 */
export async function readingsOf(given: TextSource): Promise<Reading[]> {
  let isBitext = /\.(?:[ct]sv|bitext)(?:\.gz)?$/i.test(given.name);
  let isTable = false;
  try {
    const file = await withDeclaredEncoding(given);
    const format = bitextFormatOf(await readHead(file));
    isTable = format === 'tsv' || format === 'csv';
    isBitext ||= !isTable && format !== 'bars';
    const { declared, languages = [] } = format === 'tmx' ? await tmxLanguages(file) : {};
    if (languages.length > 2) return languagePairs(languages, declared);

    for await (const { pairs, sourceLanguage, targetLanguage } of readPairs(file, {}, () => undefined)) {
      const example = pairs.find(({ source, target }) => source !== target && source !== '' && target !== '');
      if (!example && isBitext) continue;
      if (!example) break;
      const swapped = { ...example, source: example.target, target: example.source };
      // The languages go into the options, so that no setting can overrule the direction that the user picks.
      const forwards = { sourceLanguage, targetLanguage };
      const backwards = { sourceLanguage: targetLanguage, targetLanguage: sourceLanguage };
      return [
        { ...forwards, options: forwards, example, isTable },
        { ...backwards, options: { ...backwards, swap: true }, example: swapped },
      ];
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return isBitext ? [{ options: {}, isTable }] : [];
}

function languagePairs(languages: string[], declared: string | undefined): Reading[] {
  const codes = languages.toSorted((a, b) => closeness(b, declared) - closeness(a, declared)).slice(0, MOST_LANGUAGES);
  return codes
    .flatMap((sourceLanguage) => codes.map((targetLanguage) => ({ sourceLanguage, targetLanguage })))
    .filter(({ sourceLanguage, targetLanguage }) => sourceLanguage !== targetLanguage)
    .map((options) => ({ ...options, options }));
}
