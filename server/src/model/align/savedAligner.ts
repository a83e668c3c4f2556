import { hasDirection, type AlignerParameters } from '../../engine/align/aligner';
import { DIRECTIONS, type Direction } from '../../engine/align/direction';
import { SOURCE, TARGET } from '../../engine/align/pairTable';
import { damagedAligner, readAlignerFile, type AlignerFile } from '../../formats/aligner/read';
import { formatAlignerHead, formatJumps, formatSection } from '../../formats/aligner/write';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import type { Notify } from '../../formats/problem';
import { ranges, type Job } from '../job';
import { alignOptions, type AlignOptions } from './options';
import { formatWordCountsTask, formatWordTableTask, readAlignerTask, wordTableTask } from './tasks';

/** A trained aligner, with the options that it was trained with. It is plain data in shared memory. */
export interface Aligner {
  parameters: AlignerParameters;
  options: AlignOptions;
}

const ENTRIES_PER_TASK = 1 << 17;

/** Writes the aligner without the word pairs that hardly ever occurred. */
export async function saveAligner({ parameters, options }: Aligner, sink: Sink, job: Job): Promise<void> {
  job.progress('Saving the aligner');
  await sink.write(formatAlignerHead({ ...spellOptions(options), ...modelSettings(parameters) }));
  if (parameters.kind === 'hmm') {
    const { lexicon, jumps } = parameters.model;
    const words = await job.map(formatWordCountsTask, lexicon.indexes);
    for (const direction of DIRECTIONS)
      await sink.write(formatSection(`${direction}-jumps`) + formatJumps(jumps[direction]));
    for (const chunk of [formatSection('source-words'), words[SOURCE], formatSection('target-words'), words[TARGET]]) {
      await sink.write(chunk);
    }
    await sink.write(formatSection('links'));
    await writeTable(parameters, 'forward', 'saved', sink, job);
  } else {
    for (const direction of DIRECTIONS.filter((direction) => hasDirection(parameters, direction))) {
      await sink.write(formatSection(`${direction}-table`));
      await writeTable(parameters, direction, 'saved', sink, job);
    }
  }
  await sink.write(formatSection('end'));
}

/** Writes t(target | source) for `forward` or t(source | target) for `reverse`, the given word first on each line. */
export function writeLexicalTable({ parameters }: Aligner, direction: Direction, sink: Sink, job: Job): Promise<void> {
  job.progress('Writing the lexical table');
  return writeTable(parameters, direction, 'lexical', sink, job);
}

async function writeTable(
  parameters: AlignerParameters,
  direction: Direction,
  kind: 'lexical' | 'saved',
  sink: Sink,
  job: Job,
): Promise<void> {
  const table = await job.run(wordTableTask, { parameters, direction, kind });
  const inputs = ranges(table.words.length, ENTRIES_PER_TASK).map((range) => ({ table, kind, ...range }));
  for await (const bytes of job.stream(formatWordTableTask, inputs)) await sink.write(bytes);
}

export async function loadAligner(source: TextSource, job: Job): Promise<Aligner> {
  return checked(await job.run(readAlignerTask, source, 'Loading the aligner'), source.name);
}

/** As `loadAligner`, on the calling thread. */
export async function readAligner(source: TextSource, notify: Notify): Promise<Aligner> {
  return checked(await readAlignerFile(source, notify), source.name);
}

function flagOf(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

function spellOptions(options: AlignOptions): Record<string, string | number | undefined> {
  return Object.fromEntries(Object.entries(options).map(([field, value]) => [flagOf(field), value]));
}

function modelSettings(parameters: AlignerParameters): Record<string, string | number | undefined> {
  const settings: Record<string, string | number | undefined> = {};
  for (const direction of DIRECTIONS) {
    if (parameters.kind === 'hmm') {
      settings[`${direction}-null`] = parameters.model.nullProbabilities[direction];
    } else {
      settings[`${direction}-null`] = parameters.directions[direction]?.positions.nullProbability;
      settings[`${direction}-tension`] = parameters.directions[direction]?.positions.tension;
    }
  }
  return settings;
}

function checked({ settings, parameters }: AlignerFile, file: string): Aligner {
  const fields = Object.keys(alignOptions.shape).map((field) => {
    const text = settings.get(flagOf(field));
    return [field, text !== undefined && /^\d/.test(text) ? Number(text) : text];
  });
  const { data: options, error } = alignOptions.safeParse(Object.fromEntries(fields));
  if (error) throw damagedAligner(file, `The setting ${flagOf(String(error.issues[0].path[0]))} has a wrong value.`);
  if (!settings.has('method')) throw damagedAligner(file, 'The setting method is missing.');
  return { parameters, options };
}
