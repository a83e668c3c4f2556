/** TMX translation memories, versions 1.1 to 1.4. */
import type { TextSource } from './io/textSource';
import { canonicalLanguage, closeness, findLanguage } from './pairs/languages';
import { LeftOut, type BitextOptions, type PairReader, type TextPair } from './pairs/pair';
import { InputError, type Notify } from './problem';
import { childrenNamed, readXmlUnits, type XmlElement } from './xml';
import { plainText } from './xmlInline';

/** The languages are chosen from this many units, unless both are given. */
const SAMPLE_UNITS = 2000;

const languageOf = ({ attributes }: XmlElement): string => attributes['xml:lang'] ?? attributes.lang ?? '';

export async function* readTmx(source: TextSource, options: BitextOptions, notify: Notify): PairReader {
  const { sourceLanguage, targetLanguage } = await chooseLanguages(source, options);
  const leftOut = new LeftOut();
  const seen = new Set<string>();
  let found = false;
  // Comparing codes is slow, and nearly all units have the same ones.
  let latest = { key: '', sides: [-1, -1] };
  for await (const units of readXmlUnits(source, ['tu'], notify)) {
    const pairs: TextPair[] = [];
    for (const unit of units) {
      const variants = childrenNamed(unit, 'tuv');
      const codes = variants.map(languageOf);
      if (codes.join() !== latest.key) {
        latest = { key: codes.join(), sides: sidesOf(codes, sourceLanguage, targetLanguage) };
        for (const code of codes) if (seen.size < 100) seen.add(code);
      }
      const [from, to] = latest.sides.map((i) => plainText(variants[i] && childrenNamed(variants[i], 'seg')[0]));
      if (from && to) pairs.push({ source: from, target: to, line: unit.line });
      else leftOut.add(`without ${from ? targetLanguage : sourceLanguage}`, unit.line);
    }
    found ||= pairs.length > 0;
    yield { pairs, sourceLanguage, targetLanguage };
  }
  if (!found) throw languageError(source, `No unit has both ${sourceLanguage} and ${targetLanguage}.`, [...seen]);
  leftOut.report(source.name, notify);
}

/** An exact code is served first, which matters between `en-US` and `en-GB`. */
function sidesOf(codes: string[], sourceLanguage: string, targetLanguage: string): number[] {
  const exactTarget = codes.findIndex((code) => closeness(code, targetLanguage) === 2);
  const from = findLanguage(codes, sourceLanguage, exactTarget);
  return [from, findLanguage(codes, targetLanguage, from)];
}

async function chooseLanguages(
  source: TextSource,
  { sourceLanguage, targetLanguage, swap }: BitextOptions,
): Promise<{ sourceLanguage: string; targetLanguage: string }> {
  if (sourceLanguage && targetLanguage) return { sourceLanguage, targetLanguage };
  const { declared, languages } = await tmxLanguages(source);
  const given = sourceLanguage ?? targetLanguage;
  const first = given ? findLanguage(languages, given) : Math.max(0, findLanguage(languages, declared));
  if (first < 0) throw languageError(source, `This file has no ${given}.`, languages);
  let others = languages.filter((_, i) => i !== first);
  // With only the target given, the file's own source language is the one to translate from.
  const declaredAt = findLanguage(others, declared);
  if (targetLanguage && declaredAt >= 0) others = [others[declaredAt]];
  if (others.length !== 1) {
    throw languageError(
      source,
      `This file has ${others.length === 0 ? 'fewer' : 'more'} than two languages.`,
      languages,
    );
  }
  const sides = [languages[first], others[0]];
  if (given ? targetLanguage : swap) sides.reverse();
  return { sourceLanguage: sides[0], targetLanguage: sides[1] };
}

/** The languages of the first units. Variants such as `en` and `en-US` count as one, unless a unit has both. */
export async function tmxLanguages(source: TextSource): Promise<{ declared?: string; languages: string[] }> {
  const languages: string[] = [];
  const seen = new Set<string>();
  let declared: string | undefined;
  let count = 0;
  for await (const units of readXmlUnits(source, ['header', 'tu'], () => undefined)) {
    for (const unit of units) {
      declared ??= unit.attributes.srclang;
      const written = childrenNamed(unit, 'tuv').slice(0, 200).map(languageOf);
      if (seen.has(written.join()) || languages.length >= 200) continue;
      seen.add(written.join());
      const codes = written.filter((code) => code !== '').map(canonicalLanguage);
      for (const code of codes) {
        const isVariant = (known: string): boolean => closeness(known, code) > 0 && !codes.includes(known);
        if (!languages.includes(code) && !languages.some(isVariant)) languages.push(code);
      }
    }
    if ((count += units.length) >= SAMPLE_UNITS) break;
  }
  return { declared, languages };
}

function languageError({ name }: TextSource, message: string, languages: string[]): InputError {
  const remedy =
    languages.length < 2
      ? 'Export the memory with its translations.'
      : `Choose two of ${languages.join(', ')} with --source-language and --target-language.`;
  return new InputError({ code: 'bitext/languages', file: name, message, remedy });
}
