/** What `moses.ini` and `model.json` have in common: they name the files of a model, and weight their scores. */
import { dirname, isAbsolute, resolve } from 'node:path';
import type { DocumentLink, Hover } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { FeatureConfig } from '../../formats/decoderConfig';
import { quoted } from '../../formats/fields';
import type { TextSource } from '../../formats/io/textSource';
import type { IniWord } from '../../formats/mosesIni';
import { detectDialect, DIALECT_SAMPLE_LINES } from '../../formats/phraseTable';
import { detectReorderingDialect } from '../../formats/reorderingTable';
import { companionLines } from '../core/companions';
import type { Findings } from '../core/findings';
import { hoverOf, literal, strong } from '../core/markdown';
import { span } from '../core/ranges';
import type { Context, Rules } from '../core/rules';
import { describeColumns } from '../table/columns';

/** A feature with the places where its file speaks of it. */
export interface PlacedFeature {
  config: FeatureConfig;
  path?: IniWord;
  weights: IniWord[];
}

const WEIGHT_MEANINGS: Record<FeatureConfig['type'], string> = {
  phraseTable: 'It multiplies the natural log of that score.',
  lexicalReordering: 'It multiplies the natural log of that score.',
  sampledPhrases: 'It multiplies the natural log of one of the four scores of a pair drawn from the corpus.',
  sampledReordering: 'It multiplies the natural-log probability of an orientation of a pair drawn from the corpus.',
  languageModel: 'It multiplies the natural-log probability of the translation. Raise it for more fluent output.',
  classLanguageModel: 'It multiplies the natural-log probability of the word classes, or of the words within them.',
  operationSequence: 'It multiplies the natural-log probability of the sequence of word translations and jumps.',
  pairShape: 'It multiplies a count of rare pairs, or of words without a link.',
  distortion: 'It multiplies minus the length of the jumps. Raise it to keep the order of the source.',
  wordPenalty: 'It multiplies minus the number of words. Lower it for longer output.',
  phrasePenalty: 'It multiplies the number of phrases. Raise it for more and shorter ones.',
  unknownWordPenalty: 'It multiplies -100 for each word that no table has.',
};

/** Rules for a small file that is checked as a whole. */
export function wholeFileRules(check: (lines: string[], findings: Findings) => Promise<void>): Rules {
  return {
    key: '',
    width: 0,
    startPass(findings) {
      const lines: string[] = [];
      return { add: (text) => lines.push(text), finish: () => check(lines, findings) };
    },
  };
}

/** The file that a path names. As in Moses, `.gz` may be left out. */
async function locate({ text }: IniWord, { path, companions }: Context): Promise<string | undefined> {
  if (path === undefined && !isAbsolute(text)) return undefined;
  const resolved = resolve(dirname(path ?? text), text);
  for (const candidate of [resolved, `${resolved}.gz`]) if (await companions.exists(candidate)) return candidate;
  return undefined;
}

function readSample(source: TextSource): Promise<string[]> {
  return companionLines(source, DIALECT_SAMPLE_LINES);
}

/** The names of the scores in a feature's table, if it has one that can be read. */
export async function scoreNames({ config, path }: PlacedFeature, context: Context): Promise<string[] | undefined> {
  if (config.type !== 'phraseTable' && config.type !== 'lexicalReordering') return undefined;
  const file = path && (await locate(path, context));
  const sample = file === undefined ? undefined : (await context.companions.load(file, readSample))?.value;
  if (sample === undefined || sample.length === 0) return undefined;
  const dialect =
    config.type === 'phraseTable' ? detectDialect(sample, { scale: config.scale }) : detectReorderingDialect(sample);
  return describeColumns(sample, dialect).scores.map(({ name }) => name);
}

/** Only a warning: a configuration is often read away from its model, which is large. */
export async function checkFileExists(
  code: string,
  path: IniWord | undefined,
  context: Context,
  findings: Findings,
): Promise<void> {
  if (path === undefined || context.path === undefined || (await locate(path, context)) !== undefined) return;
  findings.add(path.line, {
    code,
    severity: 'warning',
    start: path.start,
    end: path.end,
    message: `There is no file ${quoted(path.text)}.`,
    remedy: 'Correct the path. A relative one starts at the folder of this file.',
  });
}

export async function fileLinks(paths: (IniWord | undefined)[], context: Context): Promise<DocumentLink[]> {
  const links: DocumentLink[] = [];
  for (const path of paths) {
    const file = path && (await locate(path, context));
    if (file) links.push({ range: span(path.line, path.start, path.end), target: URI.file(file).toString() });
  }
  return links;
}

export async function weightHover(
  features: PlacedFeature[],
  context: Context,
  { line, character }: { line: number; character: number },
): Promise<Hover | undefined> {
  for (const feature of features) {
    const index = feature.weights.findIndex(
      (word) => word.line === line && character >= word.start && character <= word.end,
    );
    if (index < 0) continue;
    const score = (await scoreNames(feature, context))?.[index];
    const which = feature.weights.length > 1 ? `Weight ${index + 1} of ${feature.weights.length}` : 'The weight';
    return hoverOf(
      span(line, feature.weights[index].start, feature.weights[index].end),
      `${which} of ${strong(feature.config.name)}${score ? `: ${literal(score)}` : ''}`,
      WEIGHT_MEANINGS[feature.config.type],
    );
  }
  return undefined;
}
