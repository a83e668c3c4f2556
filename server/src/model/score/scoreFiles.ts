import type { BleuResult } from '../../engine/metrics/bleu';
import { readAllLines } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { requireSameLineCount } from '../corpus/drift';
import type { Job } from '../job';
import { bleuOfLines } from './bleuOfLines';
import { scoreOptions, type ScoreOptionsInput } from './options';

export { bleuOfLines, formatBleu } from './bleuOfLines';

export interface ScoreRequest {
  hypothesis: TextSource;
  references: TextSource[];
  options?: ScoreOptionsInput;
}

export interface ScoreResult {
  bleu: number;
  bleuDetails: BleuResult;
  signature: string;
  lines: number;
}

export async function scoreFiles(request: ScoreRequest, job: Job): Promise<ScoreResult> {
  const options = scoreOptions.parse(request.options ?? {});
  const hypotheses = await readAllLines(request.hypothesis, job.notify);
  const references: string[][] = [];
  for (const source of request.references) {
    const lines = await readAllLines(source, job.notify);
    requireSameLineCount(
      { file: request.hypothesis.name, lengths: hypotheses.map((line) => line.length) },
      { file: source.name, lengths: lines.map((line) => line.length) },
    );
    references.push(lines);
  }
  const bleuDetails = bleuOfLines(hypotheses, references, options);
  const signature = `nrefs:${references.length}|case:${options.lowercase ? 'lc' : 'mixed'}|eff:no|tok:${options.tokenize}|smooth:exp`;
  return { bleu: bleuDetails.score, bleuDetails, signature, lines: hypotheses.length };
}
