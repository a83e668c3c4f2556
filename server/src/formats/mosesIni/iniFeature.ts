import { reorderingSize } from '../../engine/decode/features/lexicalReordering';
import { parseReorderingType, type FeatureConfig } from '../decoderConfig';
import { counted } from '../problem';
import type { IniSections, IniWord } from './sections';

/** A feature with the places where the file speaks of it. */
export interface IniFeature {
  config: FeatureConfig;
  declaration: IniWord;
  path?: IniWord;
  weights: IniWord[];
}

export const TEXT_TABLE_REMEDY = 'Point a PhraseDictionaryMemory feature at the text table that it was built from.';

/** Refuses factors other than the word itself. `word` is such as `0`, `0,1` or `0-0`. */
export function requireSurfaceFactor(ini: IniSections, word: IniWord): void {
  if (!/^0(-0)?$/.test(word.text)) ini.unsupported(word, `factored models (factor ${word.text})`);
}

/** The number of scores of a reordering type, or undefined and a problem. */
export function reorderingScoreCount(ini: IniSections, type: IniWord): number | undefined {
  const parsed = parseReorderingType(type.text);
  if (!parsed) ini.unsupported(type, `the reordering model ${type.text}`);
  return parsed && reorderingSize(parsed);
}

/** The values of a feature's weights, with a problem unless there are `expected` of them. */
export function readWeights(ini: IniSections, name: string, at: IniWord, words: IniWord[], expected: number): number[] {
  if (words.length !== expected) {
    const message = `${name} has ${counted(expected, 'value')} and ${counted(words.length, 'weight')}.`;
    ini.report('weight-count', words[expected] ?? words.at(-1) ?? at, message, 'Give one weight for each value.');
  }
  return words.map((word) => ini.number(word, 'weight'));
}
