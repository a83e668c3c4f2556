import { unescapeText } from '../../engine/text/escape';
import { byFeature, type FeatureConfig } from '../../formats/decoderConfig';
import { formatNumber } from '../../formats/numbers';
import type { Candidate } from './candidates';
import type { Translation } from './session';

export interface OutputFormat {
  /** `score<TAB>text`. */
  scores?: boolean;
  /** Lines of a Moses n-best list, in place of one line for each input line. */
  nBest?: number;
  /** Shows which source words each phrase translates. */
  segments?: boolean;
  /** Adds the word links after `|||`. */
  links?: boolean;
}

/** Moses lists the features that have a state before the others. */
const LISTED_FIRST = new Set<FeatureConfig['type']>([
  'lexicalReordering',
  'sampledReordering',
  'distortion',
  'languageModel',
]);

/** The output for the input line with the 0-based `number`, with its line ends. */
export function formatTranslation(
  translation: Translation,
  number: number,
  features: readonly FeatureConfig[],
  format: OutputFormat,
): string {
  const { candidates } = translation;
  if (format.nBest) return candidates.map((candidate) => nBestLine(candidate, number, features, format)).join('');
  const [candidate] = candidates;
  let text = format.segments && candidate ? segmented(candidate) : translation.text;
  if (format.links) text += ` ||| ${candidate ? linksOf(candidate) : ''}`;
  return format.scores ? `${formatScore(translation.score)}\t${text}\n` : `${text}\n`;
}

/** Four decimals whatever the size, since each unknown word adds 100. */
function formatScore(score: number): string {
  return Number.isFinite(score) ? String(Number(score.toFixed(4))) : formatNumber(score);
}

function nBestLine(
  candidate: Candidate,
  number: number,
  features: readonly FeatureConfig[],
  format: OutputFormat,
): string {
  const values = byFeature(candidate.values ?? [], features);
  const named = features
    .map((feature, i) => ({ ...feature, own: values[i] }))
    .filter(({ fixed }) => !fixed)
    .sort((a, b) => Number(LISTED_FIRST.has(b.type)) - Number(LISTED_FIRST.has(a.type)))
    .map(({ name, own }) => `${name}= ${own.map(formatScore).join(' ')}`);
  const text = candidate.text.replaceAll('|||', '&#x7C;'.repeat(3));
  const fields = [String(number), text, named.join(' '), formatScore(candidate.score)];
  if (format.segments) {
    const span = (start: number, end: number): string => (end - start > 1 ? `${start}-${end - 1}` : `${start}`);
    const written = candidate.phrases.filter(({ targetStart, targetEnd }) => targetEnd > targetStart);
    fields.push(
      written.map((p) => `${span(p.sourceStart, p.sourceEnd)}=${span(p.targetStart, p.targetEnd)}`).join(' '),
    );
  }
  if (format.links) fields.push(linksOf(candidate));
  return `${fields.join(' ||| ')}\n`;
}

/** As Moses's `-report-segmentation`: `a man |0-1| sleeps |2-2|`. */
function segmented({ words, phrases }: Candidate): string {
  let written = 0;
  const pieces = phrases.flatMap(({ sourceStart, sourceEnd, targetEnd }) => [
    ...words.slice(written, (written = targetEnd)).map(unescapeText),
    `|${sourceStart}-${sourceEnd - 1}|`,
  ]);
  return pieces.join(' ');
}

function linksOf({ links }: Candidate): string {
  return links.map((link) => link.join('-')).join(' ');
}
