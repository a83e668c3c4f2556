/** Weights as the `[weight]` section of a `moses.ini` has them, such as `TranslationModel0= 0.2 0.2 0.2 0.2`. */
import { splitTokens } from '../engine/text/tokens';
import { badNumber } from './fields';
import { forEachLine } from './io/lines';
import type { TextSource } from './io/textSource';
import { parseNumber } from './numbers';
import { InputError, noticeOf, type Notify } from './problem';

export interface NamedWeights {
  name: string;
  weights: readonly number[];
}

export function formatWeights({ name, weights }: NamedWeights): string {
  return `${name}= ${weights.join(' ')}`;
}

/** Lines of other kinds are passed over, so a whole `moses.ini` can be read. */
export async function readWeightFile(source: TextSource, notify: Notify): Promise<NamedWeights[]> {
  const all: NamedWeights[] = [];
  await forEachLine(source, notify, (line, lineNumber) => {
    const [label, ...words] = splitTokens(line.replace(/#.*/, ''));
    if (!label?.endsWith('=')) return;
    const bad = words.find((word) => !Number.isFinite(parseNumber(word)));
    if (bad !== undefined) {
      const start = line.indexOf(bad, line.indexOf('='));
      const problem = badNumber('weights/bad-number', 'weight', line, start, start + bad.length);
      throw new InputError(noticeOf(problem, source.name, lineNumber));
    }
    all.push({ name: label.slice(0, -1), weights: words.map((word) => parseNumber(word)) });
  });
  return all;
}
