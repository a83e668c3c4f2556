/** The `[feature]` and `[weight]` sections that Moses has used since version 2. */
import type { FeatureConfig } from '../decoderConfig';
import {
  readWeights,
  reorderingScoreCount,
  requireSurfaceFactor,
  TEXT_TABLE_REMEDY,
  type IniFeature,
} from './iniFeature';
import { joinWords, type IniSections, type IniWord } from './sections';

const TYPES = new Map<string, FeatureConfig['type']>([
  ['PhraseDictionaryMemory', 'phraseTable'],
  ['LexicalReordering', 'lexicalReordering'],
  ['KENLM', 'languageModel'],
  ['SRILM', 'languageModel'],
  ['IRSTLM', 'languageModel'],
  ['Distortion', 'distortion'],
  ['WordPenalty', 'wordPenalty'],
  ['PhrasePenalty', 'phrasePenalty'],
  ['UnknownWordPenalty', 'unknownWordPenalty'],
]);

const BINARY_TABLES = /^(PhraseDictionary(Compact|Binary|OnDisk)|ProbingPT)$/;
/** Arguments that are read below, or that change only how Moses loads a file. */
const ARGUMENTS = /^(name|path|num-features|type|tuneable|table-limit|order|lazyken|load|cache-size|verbosity)$/;

export interface NewStyleFeatures {
  features: IniFeature[];
  tableLimit?: IniWord;
}

export function readNewStyle(ini: IniSections): NewStyleFeatures {
  const weightLines = new Map<string, IniWord[]>();
  for (const words of ini.linesOf('weight')) {
    if (words[0].text.endsWith('=')) weightLines.set(words[0].text.slice(0, -1), words);
    else ini.unsupported(words[0], `sparse weights (${words[0].text})`, 'Write a line of weights as: Name= 0.1 0.2');
  }

  const result: NewStyleFeatures = { features: [] };
  const seen = new Map<string, number>();
  const names = new Set<string>();
  for (const [declaration, ...rest] of ini.linesOf('feature')) {
    const type = TYPES.get(declaration.text);
    const args = readArguments(rest);
    const number = seen.get(declaration.text) ?? 0;
    if (!args.has('name')) seen.set(declaration.text, number + 1);
    const implied = type === 'languageModel' && weightLines.has(`LM${number}`) ? 'LM' : declaration.text;
    const name = args.get('name')?.text ?? `${implied}${number}`;
    if (names.has(name)) {
      ini.report('duplicate-name', declaration, `Two features are called ${name}.`, 'Give one another name=.');
    }
    names.add(name);
    if (type === undefined) {
      const remedy = BINARY_TABLES.test(declaration.text) ? TEXT_TABLE_REMEDY : undefined;
      ini.unsupported(declaration, `the feature ${declaration.text}`, remedy);
      continue;
    }
    const feature = readFeature(ini, type, name, declaration, args, weightLines.get(name));
    if (feature) result.features.push(feature);
    result.tableLimit ??= args.get('table-limit');
  }

  for (const [name, [label]] of weightLines) {
    if (names.has(name)) continue;
    ini.report(
      'unknown-weight',
      label,
      `No feature is called ${name}.`,
      'Declare it under [feature], or remove this line.',
    );
  }
  return result;
}

/** The values of `key=value` words by key. A word with no `=` continues the value before it, as in a path with spaces. */
function readArguments(words: IniWord[]): Map<string, IniWord> {
  const args = new Map<string, IniWord>();
  let key: string | undefined;
  for (const word of words) {
    const cut = word.text.indexOf('=') + 1;
    const before = key === undefined ? undefined : args.get(key);
    if (cut === 0 && key === 'path' && before) {
      args.set(key, joinWords([before, word]));
    } else {
      key = cut === 0 ? word.text : word.text.slice(0, cut - 1);
      args.set(key, { ...word, text: word.text.slice(cut), start: word.start + cut });
    }
  }
  return args;
}

function readFeature(
  ini: IniSections,
  type: FeatureConfig['type'],
  name: string,
  declaration: IniWord,
  args: Map<string, IniWord>,
  weightLine: IniWord[] | undefined,
): IniFeature | undefined {
  for (const [key, value] of args) {
    if (/^((input|output)-)?factor$/.test(key)) requireSurfaceFactor(ini, value);
    else if (!ARGUMENTS.test(key) && !/^(0|false)$/.test(value.text)) {
      ini.unsupported(value, `the option ${key} of ${declaration.text}`);
    }
  }
  const required = (key: string): IniWord | undefined => {
    const value = args.get(key);
    if (value?.text) return value;
    ini.report('missing-argument', declaration, `${declaration.text} has no ${key}.`, `Add ${key}= to this line.`);
    return undefined;
  };
  const fixed = type === 'unknownWordPenalty' || /^(0|false)$/.test(args.get('tuneable')?.text ?? '');
  const words = weightLine?.slice(1) ?? [];
  const weighted = (size: number): { name: string; weights: number[]; fixed?: true } => ({
    name,
    weights: fixed && !weightLine ? [1] : readWeights(ini, name, weightLine?.[0] ?? declaration, words, size),
    ...(fixed && { fixed }),
  });
  const placed = (config: FeatureConfig, path?: IniWord): IniFeature => ({ config, declaration, path, weights: words });

  switch (type) {
    case 'phraseTable': {
      const [path, size] = [required('path'), required('num-features')];
      if (!path || !size) return undefined;
      return placed({ type, ...weighted(ini.wholeNumber(size, 'number of scores', 1)), path: path.text }, path);
    }
    case 'lexicalReordering': {
      const [path, model] = [required('path'), required('type')];
      const size = model && reorderingScoreCount(ini, model);
      if (!path || !size) return undefined;
      return placed({ type, ...weighted(size), path: path.text, model: model.text }, path);
    }
    case 'languageModel': {
      const path = required('path');
      return path && placed({ type, ...weighted(1), path: path.text }, path);
    }
    case 'distortion':
    case 'wordPenalty':
    case 'phrasePenalty':
    case 'unknownWordPenalty':
      return placed({ type, ...weighted(1) });
    default:
      return undefined;
  }
}
