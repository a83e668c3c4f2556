import { statSync } from 'node:fs';
import { readAllLines, readLines } from '../../formats/io/lines';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted, LineTally } from '../../formats/problem';
import type { Cluster } from '../cluster/cluster';
import { shardRange, type Shard } from '../cluster/shardRange';
import { requireSameLineCount } from '../corpus/drift';
import type { Job } from '../job';
import { refuseCatalogue } from '../localize/refuseCatalogue';
import { formatTranslation, type OutputFormat } from './formatTranslation';
import { withPlacedRefusal } from './sentenceLimit';
import type { DecodeSettings, LineRequest } from './session';
import { SMALL_INPUT, type Translator } from './translator';

export interface TranslateFileRequest extends DecodeSettings {
  source: TextSource;
  /** Parallel to `source`: what each translation must begin with, or must be. */
  constraint?: { kind: 'prefix' | 'force'; text: TextSource };
  format?: OutputFormat;
  /** Translates only this part of the lines. */
  shard?: Shard;
  cluster?: Cluster;
}

export interface TranslateFileSummary {
  lines: number;
  /** Occurrences of words that no table has. */
  unknownWords: number;
}

/** Call it before opening the model, so that the threads which a long text needs start meanwhile. */
export function expectText({ source, cluster }: TranslateFileRequest, job: Job): void {
  if (!cluster && (sizeOf(source) ?? 0) > SMALL_INPUT * job.threads) job.startThreads();
}

/** Translates a text line by line. Lines are written as they are ready, so it also serves an interactive pipe. */
export async function translateFile(
  translator: Translator,
  request: TranslateFileRequest,
  sink: Sink,
  job: Job,
): Promise<TranslateFileSummary> {
  const { source, search, weights, shard, cluster, format = {} } = request;
  const settings = { search, weights, cluster, nBest: format.nBest, alignment: format.segments || format.links };
  const summary = { lines: 0, unknownWords: 0 };
  const unreachable = new LineTally();
  const size = (sizeOf(source) ?? 0) / (shard?.count ?? 1) || undefined;
  let bytesDone = 0;
  for await (const { first, requests } of readRequests(request, job)) {
    let done = 0;
    const batches = translator.stream(requests, job, settings);
    for await (const translations of withPlacedRefusal(batches, source.name, requests, first)) {
      let text = '';
      for (const translation of translations) {
        text += formatTranslation(translation, first + done, translator.model.features, format);
        summary.lines++;
        summary.unknownWords += translation.unknown.length;
        if (translation.score === -Infinity) unreachable.add(first + done + 1);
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

/** The lines to translate, in batches, each with the 0-based number of its first line in the whole input. */
async function* readRequests(
  { source, constraint, shard, cluster }: TranslateFileRequest,
  job: Job,
): AsyncGenerator<{ first: number; requests: LineRequest[] }> {
  if (!constraint && !shard && !cluster) {
    let first = 0;
    for await (const lines of readLines(source, job.notify)) {
      if (first === 0) refuseCatalogue(lines, source);
      yield { first, requests: lines.map((line) => ({ line })) };
      first += lines.length;
    }
    return;
  }
  const lines = await readAllLines(source, job.notify);
  refuseCatalogue(lines, source);
  let requests: LineRequest[] = lines.map((line) => ({ line }));
  if (constraint) {
    const targets = await readAllLines(constraint.text, job.notify);
    requireSameLineCount(
      { file: source.name, lengths: lines.map((line) => line.length) },
      { file: constraint.text.name, lengths: targets.map((line) => line.length) },
    );
    requests = lines.map((line, i) => ({ line, [constraint.kind]: targets[i] }));
  }
  const { from, to } = shardRange(lines.length, shard ?? { index: 1, count: 1 });
  yield { first: from, requests: requests.slice(from, to) };
}

/** In bytes, when that is known beforehand. */
function sizeOf({ path, text }: TextSource): number | undefined {
  if (text !== undefined) return Buffer.byteLength(text);
  if (path === undefined || path.endsWith('.gz')) return undefined;
  try {
    return statSync(path).size || undefined;
  } catch {
    // Reading it will say why.
    return undefined;
  }
}
