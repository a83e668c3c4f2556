import { statSync } from 'node:fs';
import { readAllLines, readLines } from '../../formats/io/lines';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted, LineTally } from '../../formats/problem';
import { requireSameLineCount } from '../corpus/drift';
import type { Job } from '../job';
import { refuseCatalogue } from '../localize/refuseCatalogue';
import { formatTranslation, type OutputFormat } from './formatTranslation';
import type { DecodeSettings, LineRequest } from './session';
import type { Translator } from './translator';

export interface TranslateFileRequest extends DecodeSettings {
  source: TextSource;
  /** Parallel to `source`: what each translation must begin with, or must be. */
  constraint?: { kind: 'prefix' | 'force'; text: TextSource };
  format?: OutputFormat;
}

export interface TranslateFileSummary {
  lines: number;
  /** Occurrences of words that no table has. */
  unknownWords: number;
}

/** Translates a text line by line. Lines are written as they are ready, so it also serves an interactive pipe. */
export async function translateFile(
  translator: Translator,
  request: TranslateFileRequest,
  sink: Sink,
  job: Job,
): Promise<TranslateFileSummary> {
  const { source, search, weights, format = {} } = request;
  const settings = { search, weights, nBest: format.nBest, alignment: format.segments || format.links };
  const summary = { lines: 0, unknownWords: 0 };
  const unreachable = new LineTally();
  const size = sizeOf(source);
  let bytesDone = 0;
  for await (const requests of readRequests(request, job)) {
    let done = 0;
    for await (const translations of translator.stream(requests, job, settings)) {
      let text = '';
      for (const translation of translations) {
        text += formatTranslation(translation, summary.lines++, translator.model.features, format);
        summary.unknownWords += translation.unknown.length;
        if (translation.score === -Infinity) unreachable.add(summary.lines);
        bytesDone += Buffer.byteLength(requests[done++].line) + 1;
      }
      await sink.write(text);
      job.progress('Translating', size && Math.min(1, bytesDone / size), counted(summary.lines, 'line'));
    }
  }
  if (unreachable.count > 0) {
    job.notify({
      code: 'translate/unreachable',
      severity: 'warning',
      file: request.constraint?.text.name,
      line: unreachable.lines[0],
      message: `The model has no derivation of the given translation on ${unreachable}, so the output there is empty.`,
      remedy: 'It lacks a phrase pair, or needs a higher --distortion-limit.',
    });
  }
  return summary;
}

async function* readRequests({ source, constraint }: TranslateFileRequest, job: Job): AsyncGenerator<LineRequest[]> {
  if (!constraint) {
    let isFirst = true;
    for await (const lines of readLines(source, job.notify)) {
      if (isFirst) refuseCatalogue(lines, source);
      isFirst = false;
      yield lines.map((line) => ({ line }));
    }
    return;
  }
  const lines = await readAllLines(source, job.notify);
  const targets = await readAllLines(constraint.text, job.notify);
  requireSameLineCount(
    { file: source.name, lengths: lines.map((line) => line.length) },
    { file: constraint.text.name, lengths: targets.map((line) => line.length) },
  );
  yield lines.map((line, i) => ({ line, [constraint.kind]: targets[i] }));
}

/** In bytes, when that is known beforehand. */
function sizeOf({ path, text }: TextSource): number | undefined {
  if (text !== undefined) return Buffer.byteLength(text);
  if (path === undefined || path.endsWith('.gz')) return undefined;
  return statSync(path, { throwIfNoEntry: false })?.size || undefined;
}
