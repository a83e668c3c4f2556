import type { Tokenization } from '../../engine/metrics/tokenizers';
import { tallyUnknownWords, type UnknownWord } from '../../engine/metrics/unknownWords';
import { unescapeText } from '../../engine/text/escape';
import { InputError } from '../../formats/problem';
import { ranges, type Job } from '../job';
import { scoreOptions } from '../score/options';
import type { SystemScores } from '../score/result';
import { scoreTexts, type ScoreRequest } from '../score/scoreFiles';
import { readTexts, type Text } from '../score/texts';
import type { Translator } from '../translate/translator';
import { detailTables } from './reportTables';
import type { Piece, ScoreReport } from './scoreReport';
import { markTask } from './tasks';

const LINES_PER_TASK = 500;
/** A report holds all of its sentences in one message and one page, so there is a limit to them. */
const MOST_SENTENCES = 200_000;

/** Which words are unknown depends on the tables and not on the search, so the quickest search will do. */
const QUICKEST_SEARCH = { stackSize: 2, distortionLimit: 0, mbr: 0 };

/** Scores the translations and marks their matches. With a source and a `translator`, it lists unknown words too. */
export async function buildReport(request: ScoreRequest, job: Job, translator?: Translator): Promise<ScoreReport> {
  const options = scoreOptions.parse({ ...request.options, sentences: true });
  const texts = await readTexts(request, job);
  const { references, source } = texts;
  const systems = [texts.hypothesis, ...(texts.compare ?? [])];
  requireReportSize(systems);

  const warnings: string[] = [];
  const noting = job.reporting({
    onNotice: (notice) => {
      warnings.push(`${notice.file}: ${notice.message}`);
      job.notify(notice);
    },
  });
  const scored = await scoreTexts(texts, options, noting);
  const result = request.options?.sentences
    ? scored
    : { ...withoutSentences(scored), comparisons: scored.comparisons.map(withoutSentences) };
  const report: ScoreReport = { result, systems: [], references, source, details: detailTables(result), warnings };
  for (const [index, { sentences = [] }] of [scored, ...scored.comparisons].entries()) {
    const pieces = await mark(systems[index], references, options, job);
    report.systems.push({
      name: systems[index].name,
      sentences: sentences.map(({ bleu, chrf, ter }, line) => ({ bleu, chrf, ter, pieces: pieces[line] })),
    });
  }
  if (source && translator) report.unknownWords = await findUnknownWords(source, translator, job);
  return report;
}

function withoutSentences<System extends SystemScores>(system: System): System {
  return { ...system, sentences: undefined };
}

function requireReportSize(systems: Text[]): void {
  if (systems.length * systems[0].lines.length <= MOST_SENTENCES) return;
  throw new InputError({
    code: 'report/too-large',
    file: systems[0].name,
    message: `A report holds up to ${MOST_SENTENCES.toLocaleString('en-US')} translated sentences, and there are more.`,
    remedy: 'Report on a part of the files. Scoring without a report has no limit.',
  });
}

async function mark({ lines }: Text, references: Text[], tokenization: Tokenization, job: Job): Promise<Piece[][]> {
  const batches = ranges(lines.length, LINES_PER_TASK).map(({ from, to }) => ({
    lines: lines.slice(from, to),
    references: references.map((reference) => reference.lines.slice(from, to)),
    tokenization,
  }));
  return (await job.map(markTask, batches, (fraction) => job.progress('Marking matches', fraction))).flat();
}

async function findUnknownWords({ lines }: Text, translator: Translator, job: Job): Promise<UnknownWord[]> {
  const looking = job.reporting({ onProgress: ({ fraction }) => job.progress('Finding unknown words', fraction) });
  const translations = await translator.translate(lines, looking, { search: QUICKEST_SEARCH });
  return tallyUnknownWords(translations.map(({ unknown }) => unknown.map(unescapeText)));
}
