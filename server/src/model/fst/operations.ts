import { ArcTableBuilder, EPSILON, type ArcTable } from '../../engine/fst/arcTable';
import { Vocabulary } from '../../engine/text/vocabulary';
import { IDENTITY_LABEL, isFlagDiacritic, OTHER_LABEL } from '../../formats/fst/labels';
import { readLines } from '../../formats/io/lines';
import type { Sink } from '../../formats/io/sink';
import type { TextSource } from '../../formats/io/textSource';
import { counted } from '../../formats/problem';
import { ranges, type Job } from '../job';
import { saveFst, type FstOutput, type FstSize } from './buildFst';
import { explainStuck, formatArcs, formatPath } from './formatPaths';
import type { ApplyResult, ApplySettings } from './inputRunner';
import type { LoadedFst } from './loadFst';
import type { FstPath } from './paths';
import { applyTask, composeTask, shortestPathsTask } from './tasks';

const INPUTS_PER_TASK = 500;
const MAX_WARNINGS = 20;

/** Warns of labels that mean more to foma and HFST than they do here. */
function warnOfSpecialLabels({ name, data }: LoadedFst, isSpecial: (label: string) => boolean, job: Job): void {
  const symbols = new Vocabulary(data.symbols);
  for (let label = 0; label < symbols.size; label++) {
    if (symbols.bytes[symbols.offsets[label]] !== 0x40 || !isSpecial(symbols.word(label))) continue;
    return job.notify({
      code: 'fst/special-label',
      severity: 'warning',
      file: name,
      message: `Labels such as ${symbols.word(label)} are taken as ordinary symbols here, as OpenFst takes them.`,
      remedy: 'Use foma or HFST where their meaning matters.',
    });
  }
}

/** Writes the machine that feeds the output of `first` into `second`. */
export async function composeFsts(first: LoadedFst, second: LoadedFst, output: FstOutput, job: Job): Promise<FstSize> {
  const isSpecial = (label: string): boolean => isFlagDiacritic(label) || [IDENTITY_LABEL, OTHER_LABEL].includes(label);
  for (const machine of [first, second]) warnOfSpecialLabels(machine, isSpecial, job);
  const table = await job.run(composeTask, { first, second }, 'Composing');
  if (table.finalWeight.length === 0) {
    job.notify({
      code: 'fst/empty-composition',
      severity: 'warning',
      message: `The composition is empty: ${second.name} accepts nothing that ${first.name} writes.`,
      remedy: 'Check the order of the two, and that they spell their labels alike.',
    });
  }
  return saveFst(table, output, job, first.layout.integerLabels && second.layout.integerLabels);
}

/** Up to `count` complete paths, cheapest first. */
export async function shortestPaths(fst: LoadedFst, count: number, job: Job): Promise<FstPath[]> {
  const paths = await job.run(shortestPathsTask, { fst, count }, 'Finding the shortest paths');
  if (paths.length === 0) {
    job.notify({
      code: 'fst/no-path',
      severity: 'warning',
      file: fst.name,
      message: 'No path leads from the start state to a final state.',
      remedy: 'The start is the first state of the first line; a final state has a line to itself.',
    });
  }
  return paths;
}

/** A machine that has just these paths, each a chain from the start. Write it with `saveFst`. */
export function machineOfPaths(paths: readonly FstPath[]): ArcTable {
  const builder = new ArcTableBuilder();
  const labelOf = (text: string): number => (text === '' ? EPSILON : builder.symbols.add(text));
  builder.addStates();
  for (const { arcs, final } of paths) {
    let state = 0;
    for (const { input, output, cost } of arcs) {
      builder.addArc(state, (state = builder.addStates()), labelOf(input), labelOf(output), cost);
    }
    builder.setFinal(state, final?.cost);
  }
  return builder.finish();
}

/** A result for each input, in order. */
export async function applyFst(
  fst: LoadedFst,
  inputs: readonly string[],
  settings: ApplySettings,
  job: Job,
): Promise<ApplyResult[]> {
  const batches = ranges(inputs.length, INPUTS_PER_TASK).map(({ from, to }) => inputs.slice(from, to));
  const requests = batches.map((batch) => ({ fst, inputs: batch, settings }));
  return (await job.map(applyTask, requests)).flat();
}

export interface ApplyFileRequest extends ApplySettings {
  source: TextSource;
  /** `arcs` adds each path's arcs below it; `json` writes an `ApplyResult` on each line. */
  format?: 'text' | 'arcs' | 'json';
}

/** Runs each line of a text through a machine. A line without a path gets the cost Infinity, and a warning. */
export async function applyFstToFile(
  fst: LoadedFst,
  { source, format = 'text', count, split }: ApplyFileRequest,
  sink: Sink,
  job: Job,
): Promise<{ lines: number; withoutPath: number }> {
  warnOfSpecialLabels(fst, isFlagDiacritic, job);
  const arcsOf = (path?: FstPath): string => (path && format === 'arcs' ? formatArcs(path, fst.name) : '');
  const formatResult = (result: ApplyResult): string => {
    const { input, paths, stuck } = result;
    if (format === 'json') return `${JSON.stringify(result)}\n`;
    if (stuck) return formatPath({ cost: Infinity, input, output: '' }) + arcsOf(stuck.path);
    return paths.map((path) => formatPath({ ...path, input }) + arcsOf(path)).join('');
  };
  const warning = { code: 'fst/no-path', severity: 'warning', file: source.name } as const;
  const summary = { lines: 0, withoutPath: 0 };
  for await (const lines of readLines(source, job.notify)) {
    const results = await applyFst(fst, lines, { count, split }, job);
    await sink.write(results.map(formatResult).join(''));
    for (const result of results) {
      const line = ++summary.lines;
      if (result.stuck && ++summary.withoutPath <= MAX_WARNINGS)
        job.notify({ ...warning, line, ...explainStuck(result) });
    }
    job.progress('Applying the FST', undefined, counted(summary.lines, 'line'));
  }
  if (summary.withoutPath > MAX_WARNINGS) {
    job.notify({ ...warning, message: `In all, ${counted(summary.withoutPath, 'line')} had no path.` });
  }
  return summary;
}
