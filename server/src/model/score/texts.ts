import { readAllLines } from '../../formats/io/lines';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError } from '../../formats/problem';
import { requireSameLineCount, type LineLengths } from '../corpus/drift';
import type { Job } from '../job';

export interface Text {
  name: string;
  lines: string[];
}

/** The files of one scoring, as sources or as their text. */
export interface ScoreInputs<T> {
  hypothesis: T;
  references: T[];
  /** Other systems' translations of the same text, each to be tested against `hypothesis`. */
  compare?: T[];
  /** The text that was translated. A report shows it; no score depends on it. */
  source?: T;
}

export async function readTexts(sources: ScoreInputs<TextSource>, job: Job): Promise<ScoreInputs<Text>> {
  const readEach = async (list: TextSource[]): Promise<Text[]> => {
    const texts: Text[] = [];
    for (const source of list) {
      job.progress('Reading text');
      texts.push({ name: source.name, lines: await readAllLines(source, job.notify) });
    }
    return texts;
  };
  const [hypothesis, ...references] = await readEach([sources.hypothesis, ...sources.references]);
  const compare = await readEach(sources.compare ?? []);
  const source = await readEach(sources.source ? [sources.source] : []);
  dropSurplusBlankLines([hypothesis, ...references, ...compare, ...source], job);
  return { hypothesis, references, compare, source: source[0] };
}

/** Blank lines past the end of the shortest text pair with nothing. Any other blank line counts. */
function dropSurplusBlankLines(texts: Text[], job: Job): void {
  const length = Math.min(...texts.map(({ lines }) => lines.length));
  if (length === 0 || texts.some(({ lines }) => lines.slice(length).some((line) => line.trim() !== ''))) return;
  for (const { name, lines } of texts.filter((text) => text.lines.length > length)) {
    job.notify({
      code: 'score/surplus-blank-lines',
      severity: 'warning',
      file: name,
      line: length + 1,
      message: `Left out ${counted(lines.length - length, 'blank line')} at the end, which another file does not have.`,
      remedy: 'Check that no line is missing from the shorter file.',
    });
    lines.length = length;
  }
}

/** Refuses texts that cannot be scored line against line. */
export function requireParallel({ hypothesis, references, compare = [], source }: ScoreInputs<Text>): void {
  if (references.length === 0) {
    throw new InputError({
      code: 'score/no-reference',
      file: hypothesis.name,
      message: 'There is no reference to score this translation against.',
      remedy: 'Give a file that holds a correct translation of each line.',
    });
  }
  const others = [...references, ...compare, ...(source ? [source] : [])];
  const empty = [hypothesis, ...others].find((text) => text.lines.length === 0);
  if (empty) {
    throw new InputError({
      code: 'score/empty-file',
      file: empty.name,
      message: 'This file is empty, so there is nothing to score.',
      remedy: 'Give files with one sentence on each line, and the same number of lines.',
    });
  }
  const lengthsOf = ({ name, lines }: Text): LineLengths => ({ file: name, lengths: lines.map((line) => line.length) });
  for (const other of others) requireSameLineCount(lengthsOf(hypothesis), lengthsOf(other));
}
