import { searchOptions, type DecoderConfig, type FeatureConfig, type SearchOptions } from '../decoderConfig';
import { counted } from '../problem';
import { requireSurfaceFactor, type IniFeature } from './iniFeature';
import { readNewStyle } from './newStyle';
import { OLD_SECTIONS, readOldStyle } from './oldStyle';
import { IniSections, joinWords, problemAt, type IniProblem, type IniWord } from './sections';

export type { IniFeature } from './iniFeature';
export type { IniProblem, IniWord } from './sections';
export { formatMosesIni } from './write';

export interface MosesIni {
  /** Paths are as written. */
  config: DecoderConfig;
  features: IniFeature[];
  /** In the order of the file. With an error among them, `config` is incomplete. */
  problems: IniProblem[];
}

/** Sections that are read here. */
const READ =
  /^(feature|weight|mapping|(in|out)put-factors|distortion-limit|stack|ttable-limit|cube-pruning-pop-limit|beam-threshold|drop-unknown|minimum-bayes-risk|mbr-size|search-algorithm)$/;
/** Sections about Moses's own running and output, which do not change what the best translation is. */
const HARMLESS =
  /^(threads|verbose|v|description|n-best-(list|factor)|print-.*|report-.*|output-search-graph|alignment-output-file|translation-details|labeled-n-best-list|include-.*|min(phr|lexr)-memory|use-persistent-cache|persistent-cache-size|cube-pruning-(diversity|lazy-scoring|deterministic-search)|input-file)$/;

/** Reads a phrase-based `moses.ini` of the new or the old style. What Phrasebench lacks is an error, by name. */
export function parseMosesIni(lines: readonly string[]): MosesIni {
  const ini = new IniSections(lines);
  for (const [name, section] of ini.sections) {
    const values = section.lines.flat();
    const switchedOff = values.length > 0 && values.every(({ text }) => /^(0|false|pass-through)$/.test(text));
    if (!READ.test(name) && !OLD_SECTIONS.test(name) && !HARMLESS.test(name) && !switchedOff) {
      ini.unsupported(section.name, `the setting [${name}]`);
    }
  }
  for (const factor of [...ini.wordsOf('input-factors'), ...ini.wordsOf('output-factors')]) {
    requireSurfaceFactor(ini, factor);
  }
  checkMapping(ini);

  const { features, tableLimit } = readNewStyle(ini);
  features.push(...readOldStyle(ini));
  const configs = features.map(({ config }) => config);
  if (!configs.some(({ type }) => type === 'phraseTable') && ini.problems.length === 0) {
    const top = { text: '', line: 0, start: 0, end: lines[0]?.length ?? 0 };
    ini.report('no-table', top, 'This file names no phrase table.', 'Add a PhraseDictionaryMemory line to [feature].');
  }
  if (!configs.some(({ type }) => type === 'unknownWordPenalty')) {
    configs.push({ type: 'unknownWordPenalty', name: 'UnknownWordPenalty0', weights: [1], fixed: true });
  }
  const search = readSearch(ini, tableLimit ?? ini.wordsOf('ttable-limit')[0]);
  const problems = ini.problems.sort((a, b) => a.line - b.line || a.start - b.start);
  return { config: { features: configs, search }, features, problems };
}

/** A problem unless a table whose entries have `scoreCount` scores has as many weights. */
export function checkWeightsAgainstTable(feature: IniFeature, scoreCount: number): IniProblem | undefined {
  const { config, path, declaration } = feature;
  if (config.weights.length === scoreCount) return undefined;
  const weights = `${config.name} has ${counted(config.weights.length, 'weight')}`;
  const message = `${weights}, but the entries of ${path?.text} have ${counted(scoreCount, 'score')}.`;
  return problemAt('table-scores', path ?? declaration, message, 'Give one weight for each score.', 'error');
}

/** The lines of a `moses.ini` with the weights of `tuned` in place of its own, and nothing else changed. */
export function withWeights(lines: readonly string[], tuned: readonly FeatureConfig[]): string[] {
  const changes = parseMosesIni(lines).features.flatMap(({ config, weights }) => {
    const values = tuned.find(({ name }) => name === config.name)?.weights ?? config.weights;
    return weights.map((word, i) => ({ ...word, text: String(values[i]) }));
  });
  const changed = [...lines];
  for (const { line, start, end, text } of changes.sort((a, b) => b.start - a.start)) {
    changed[line] = changed[line].slice(0, start) + text + changed[line].slice(end);
  }
  return changed;
}

/** Each decoding path may use one table: several are alternatives, as in `0 T 0` and `1 T 1`. */
function checkMapping(ini: IniSections): void {
  const paths = new Set<string>();
  for (const words of ini.linesOf('mapping')) {
    const path = words.length > 2 ? words[0].text : '0';
    if (words.at(-2)?.text !== 'T') ini.unsupported(joinWords(words), 'generation steps');
    else if (paths.has(path)) ini.unsupported(joinWords(words), 'decoding paths of several tables');
    paths.add(path);
  }
}

function readSearch(ini: IniSections, tableLimit: IniWord | undefined): SearchOptions {
  const whole = (section: string, what: string, least: number): number | undefined => {
    const [word] = ini.wordsOf(section);
    return word && ini.wholeNumber(word, what, least);
  };
  const isOn = (section: string): boolean =>
    ini.sections.has(section) && !/^(0|false)$/.test(ini.wordsOf(section)[0]?.text ?? '');
  const [algorithm] = ini.wordsOf('search-algorithm');
  if (algorithm && !/^[014]$/.test(algorithm.text)) ini.unsupported(algorithm, `search algorithm ${algorithm.text}`);
  const [threshold] = ini.wordsOf('beam-threshold');
  const ratio = threshold ? ini.number(threshold, 'threshold') : 0;
  return searchOptions.parse({
    stackSize: whole('stack', 'stack size', 1),
    popLimit: algorithm?.text === '1' ? whole('cube-pruning-pop-limit', 'pop limit', 1) : undefined,
    beam: ratio > 0 && ratio <= 1 ? Math.abs(Math.log(ratio)) : undefined,
    optionsPerSpan: tableLimit && ini.wholeNumber(tableLimit, 'table limit', 0),
    distortionLimit: whole('distortion-limit', 'distortion limit', -1) ?? -1,
    unknownWords: isOn('drop-unknown') ? 'drop' : 'copy',
    mbr: isOn('minimum-bayes-risk') ? (whole('mbr-size', 'list size', 1) ?? 200) : 0,
  });
}
