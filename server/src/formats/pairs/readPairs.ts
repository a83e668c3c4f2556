import { parseBitextLine } from '../bitext';
import { readDelimited } from '../delimited';
import { composed, readLines } from '../io/lines';
import type { TextSource } from '../io/textSource';
import { readPo } from '../po';
import { InputError, noticeOf, type Notify } from '../problem';
import { readTmx } from '../tmx';
import { readXliff } from '../xliff';
import type { BitextOptions, PairReader } from './pair';
import { bitextFormatOf, readHead, withDeclaredEncoding } from './recognize';

const READERS = { bars: readBars, tsv: readDelimited, csv: readDelimited, tmx: readTmx, xliff: readXliff, po: readPo };

/** The pairs of any kind of bitext in batches, each side on one line. The source is read more than once. */
export async function* readPairs(given: TextSource, options: BitextOptions, notify: Notify): PairReader {
  const source = await withDeclaredEncoding(given);
  const format = options.format ?? bitextFormatOf(await readHead(source));
  for await (const batch of READERS[format](source, { ...options, format }, notify)) {
    yield {
      pairs: batch.pairs.map(({ source, target, line }) => ({
        source: oneLine(source),
        target: oneLine(target),
        line,
      })),
      sourceLanguage: options.sourceLanguage ?? batch.sourceLanguage,
      targetLanguage: options.targetLanguage ?? batch.targetLanguage,
    };
  }
}

/** No-break spaces are not touched: they belong to their tokens. */
function oneLine(text: string): string {
  return composed(text.replace(/[\p{Cc} \u2028\u2029]{2,}|[\p{Cc}\u2028\u2029]/gu, ' ').replace(/^ | $/g, ''));
}

/** Blank lines give empty pairs, so that an alignment made from the same file still fits. */
async function* readBars(source: TextSource, { swap }: BitextOptions, notify: Notify): PairReader {
  let line = 0;
  let touching = 0;
  for await (const lines of readLines(source, notify)) {
    const pairs = lines.map((text) => {
      line++;
      const { sourceStart, sourceEnd, targetStart, targetEnd, problems } = parseBitextLine(text);
      for (const problem of problems.filter(({ severity }) => severity === 'error')) {
        const notice = noticeOf(problem, source.name, line);
        if (problem.code !== 'bitext/separator-spacing') throw new InputError(notice);
        if (touching++ === 0) notify({ ...notice, severity: 'warning' });
      }
      const sides = [text.slice(sourceStart, sourceEnd), text.slice(targetStart, targetEnd)];
      return { source: sides[swap ? 1 : 0], target: sides[swap ? 0 : 1], line };
    });
    yield { pairs };
  }
}
