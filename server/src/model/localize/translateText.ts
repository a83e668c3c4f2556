import { rewrap, unwrap } from '../../engine/text/wrapping';
import type { Job } from '../job';
import type { DecodeSettings } from '../translate/session';
import type { Translator } from '../translate/translator';

export interface TranslatedTexts {
  texts: string[];
  /** The source words that no table has, each once. */
  unknown: string[];
}

/** Translates running text and keeps its layout. For a model of tokenised text, each line is a sentence. */
export async function translateTexts(
  translator: Translator,
  texts: readonly string[],
  settings: DecodeSettings,
  job: Job,
): Promise<TranslatedTexts> {
  const layouts = texts.map((text) => unwrap(text, !translator.model.text.tokenized));
  const lines = layouts.flatMap(({ passages }) => passages.map(({ text }) => text));
  const translations = await translator.translate(lines, job, settings);
  let next = 0;
  return {
    texts: layouts.map(
      ({ passages, tail }) => passages.map((passage) => rewrap(translations[next++].text, passage)).join('') + tail,
    ),
    unknown: [...new Set(translations.flatMap(({ unknown }) => unknown))],
  };
}
