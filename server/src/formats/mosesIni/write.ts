import type { DecoderConfig, FeatureConfig } from '../decoderConfig';
import { formatWeights } from '../weightFile';

/** The line under `[feature]`, or undefined for a feature that Moses lacks. */
function declaration(feature: FeatureConfig, tableLimit: number): string | undefined {
  const { name, weights } = feature;
  const factors = 'input-factor=0 output-factor=0';
  switch (feature.type) {
    case 'phraseTable':
      return `PhraseDictionaryMemory name=${name} num-features=${weights.length} table-limit=${tableLimit} ${factors} path=${feature.path}`;
    case 'lexicalReordering':
      return `LexicalReordering name=${name} num-features=${weights.length} type=${feature.model.replace(/(-allff)?$/, '-allff')} ${factors} path=${feature.path}`;
    case 'languageModel':
      return `KENLM name=${name} factor=0 path=${feature.path}`;
    case 'distortion':
    case 'wordPenalty':
    case 'phrasePenalty':
    case 'unknownWordPenalty':
      return `${feature.type[0].toUpperCase()}${feature.type.slice(1)} name=${name}`;
    default:
      return undefined;
  }
}

/** A new-style `moses.ini` of the features that Moses has. `comment` heads the file. */
export function formatMosesIni({ features, search }: DecoderConfig, comment: readonly string[] = []): string {
  const declared = features.flatMap((feature) => {
    const line = declaration(feature, search.optionsPerSpan);
    return line ? [{ feature, line: feature.fixed ? `${line} tuneable=false` : line }] : [];
  });
  const tables = features.filter(({ type }) => type === 'phraseTable');
  const sections = [
    comment.map((line) => `# ${line}`),
    ['[input-factors]', '0'],
    ['[mapping]', ...tables.map((_, table) => `${table} T ${table}`)],
    ['[distortion-limit]', String(search.distortionLimit)],
    search.unknownWords === 'drop' ? ['[drop-unknown]', '1'] : [],
    ['[feature]', ...declared.map(({ line }) => line)],
    ['[weight]', ...declared.map(({ feature }) => formatWeights(feature))],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [`${lines.join('\n')}\n`] : [])).join('\n');
}
