/** The `[ttable-file]`, `[weight-t]` and like sections of Moses before version 2. */
import type { FeatureConfig } from '../decoderConfig';
import {
  readWeights,
  reorderingScoreCount,
  requireSurfaceFactor,
  TEXT_TABLE_REMEDY,
  type IniFeature,
} from './iniFeature';
import { joinWords, type IniSections, type IniWord } from './sections';

export const OLD_SECTIONS = /^(ttable-file|lmodel-file|distortion-file|weight-[tldwu])$/;

export function readOldStyle(ini: IniSections): IniFeature[] {
  const features: IniFeature[] = [];
  /** A section's weights are dealt out to its features in turn. */
  const unused = new Map(['t', 'l', 'd', 'w', 'u'].map((letter) => [letter, ini.wordsOf(`weight-${letter}`)]));
  const add = (
    letter: string,
    size: number,
    declaration: IniWord,
    config: (weights: number[]) => FeatureConfig,
    path?: IniWord,
  ): void => {
    const words = unused.get(letter)?.splice(0, size) ?? [];
    const weights = readWeights(ini, `${config([]).name}, in [weight-${letter}],`, declaration, words, size);
    features.push({ config: config(weights), declaration, path, weights: words });
  };
  const wellFormed = (words: IniWord[], fields: number, form: string): boolean => {
    if (words.length >= fields) return true;
    ini.report('field-count', joinWords(words), 'This line has too few fields.', `Write it as: ${form}`);
    return false;
  };
  const single = (letter: string, type: 'distortion' | 'wordPenalty', name: string): void => {
    const heading = ini.sections.get(`weight-${letter}`)?.name;
    if (heading) add(letter, 1, heading, (weights) => ({ type, name, weights }));
  };

  single('d', 'distortion', 'Distortion0');
  single('w', 'wordPenalty', 'WordPenalty0');
  const [unknown] = unused.get('u')?.splice(0, 1) ?? [];
  if (unknown) {
    const weights = [ini.number(unknown, 'weight')];
    const config = { type: 'unknownWordPenalty', name: 'UnknownWordPenalty0', weights, fixed: true } as const;
    features.push({ config, declaration: unknown, weights: [unknown] });
  }

  ini.linesOf('ttable-file').forEach((line, number) => {
    // The first field, the kind of table, came later than the others.
    const hasKind = line.length >= 5 && /^\d+$/.test(line[3].text);
    if (hasKind && line[0].text !== '0') {
      return ini.unsupported(line[0], `phrase tables of kind ${line[0].text}`, TEXT_TABLE_REMEDY);
    }
    const words = line.slice(hasKind ? 1 : 0);
    if (!wellFormed(words, 4, '0 0 0 number-of-scores path')) return;
    for (const factor of words.slice(0, 2)) requireSurfaceFactor(ini, factor);
    const [name, path] = [`TranslationModel${number}`, joinWords(words.slice(3))];
    const size = ini.wholeNumber(words[2], 'number of scores', 1);
    add('t', size, line[0], (weights) => ({ type: 'phraseTable', name, weights, path: path.text }), path);
  });

  ini.linesOf('distortion-file').forEach((words, number) => {
    if (!wellFormed(words, 4, '0-0 type number-of-scores path')) return;
    requireSurfaceFactor(ini, words[0]);
    const [name, model, path] = [`LexicalReordering${number}`, words[1].text, joinWords(words.slice(3))];
    const size = reorderingScoreCount(ini, words[1]) ?? ini.wholeNumber(words[2], 'number of scores', 1);
    add('d', size, words[0], (weights) => ({ type: 'lexicalReordering', name, weights, model, path: path.text }), path);
  });

  ini.linesOf('lmodel-file').forEach((words, number) => {
    if (!wellFormed(words, 4, 'toolkit 0 order path')) return;
    requireSurfaceFactor(ini, words[1]);
    const [name, path] = [`LM${number}`, joinWords(words.slice(3))];
    add('l', 1, words[0], (weights) => ({ type: 'languageModel', name, weights, path: path.text }), path);
  });

  for (const [letter, [surplus]] of unused) {
    if (!surplus) continue;
    ini.report(
      'weight-count',
      surplus,
      `[weight-${letter}] has more weights than values.`,
      'Remove the extra weights.',
    );
  }
  return features;
}
