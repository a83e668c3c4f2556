import { Option, type Command } from 'commander';
import { FST_KINDS, type FstKind } from '../../formats/fst';
import { saveFst } from '../../model/fst/buildFst';
import { formatArcs, formatPath } from '../../model/fst/formatPaths';
import { SPLITS, type Split } from '../../model/fst/inputRunner';
import { loadFst } from '../../model/fst/loadFst';
import { applyFstToFile, composeFsts, machineOfPaths, shortestPaths } from '../../model/fst/operations';
import { addCommand, sourceOf, wholeNumber } from '../support/options';
import { runCommand } from '../support/runCommand';
import {
  addChoiceOptions,
  addReadOptions,
  addWriteOptions,
  outputOf,
  requestOf,
  requireOneStandardInput,
  type ReadFlags,
} from './options';

interface PathFlags extends ReadFlags {
  n: number;
  arcs?: boolean;
  json?: boolean;
}

const MAX_PATHS = 100_000;

function addPathOptions(command: Command): Command {
  return addReadOptions(command)
    .option('--n <n>', 'how many paths to find, cheapest first', wholeNumber(1, MAX_PATHS), 1)
    .option('--arcs', 'list the arcs of each path below it, with their lines in the file')
    .addOption(new Option('--json', 'print JSON, with the arcs').conflicts('arcs'));
}

export function addApply(fst: Command): void {
  const command = addCommand(
    fst,
    'apply',
    'Run each line of a text through an FST, and print cost, input and output.',
    [
      'echo "das haus </s>" | phrasebench fst apply phrase-fst.txt --n 5',
      'phrasebench fst apply morphology.att words.txt --split characters --arcs',
    ],
  )
    .argument('<fst>', 'a text FST')
    .argument('[file]', 'the inputs, one to a line (default: standard input)');
  addPathOptions(command)
    .addOption(new Option('--split <how>', 'what the tokens of an input are').choices(SPLITS).default('auto'))
    .action((machine: string, file: string | undefined, flags: PathFlags & { split: Split }) => {
      requireOneStandardInput(command, [machine, file ?? '-']);
      const format = flags.json ? 'json' : flags.arcs ? 'arcs' : 'text';
      return runCommand(flags, async (job, output) => {
        const loaded = await loadFst(requestOf(machine, flags), job);
        const request = { source: sourceOf(file, flags), count: flags.n, split: flags.split, format } as const;
        await applyFstToFile(loaded, request, output, job);
      });
    });
}

export function addShortestPath(fst: Command): void {
  const command = addCommand(
    fst,
    'shortest-path',
    'Print the cost, input and output of the cheapest paths of an FST.',
    [
      'phrasebench fst shortest-path lattice.fst.txt --n 10',
      'phrasebench fst compose input.fst.txt phrase-fst.txt | phrasebench fst shortest-path --arcs',
    ],
  ).argument('[fst]', 'a text FST (default: standard input)');
  addPathOptions(command)
    .addOption(new Option('--as-fst', 'write the paths as a text FST').conflicts(['arcs', 'json']))
    .action((file: string | undefined, flags: PathFlags & { asFst?: boolean }) =>
      runCommand(flags, async (job, output) => {
        const loaded = await loadFst(requestOf(file, flags), job);
        const paths = await shortestPaths(loaded, flags.n, job);
        if (flags.asFst) await saveFst(machineOfPaths(paths), { fst: output }, job, loaded.layout.integerLabels);
        else if (flags.json) await output.write(`${JSON.stringify(paths, undefined, 2)}\n`);
        else
          await output.write(
            paths.map((path) => formatPath(path) + (flags.arcs ? formatArcs(path, loaded.name) : '')).join(''),
          );
      }),
    );
}

export function addCompose(fst: Command): void {
  const command = addCommand(fst, 'compose', 'Write the FST that feeds the output of one FST into another.', [
    'phrasebench fst compose input.fst.txt phrase-fst.txt -o translations.fst.txt',
  ])
    .argument('<first>', 'a text FST; - for standard input')
    .argument('<second>', 'the text FST that reads what the first writes');
  addChoiceOptions(addWriteOptions(command), 'the first file')
    .addOption(new Option('--second-kind <kind>', '--kind for the second file').choices(FST_KINDS))
    .option('--second-machine <n>', '--machine for the second file', wholeNumber(1))
    .action((first: string, second: string, flags: ReadFlags & { secondKind?: FstKind; secondMachine?: number }) => {
      requireOneStandardInput(command, [first, second]);
      return runCommand(flags, async (job, output) => {
        const machines = await Promise.all([
          loadFst({ source: sourceOf(first, flags), kind: flags.kind, machine: flags.machine }, job),
          loadFst({ source: sourceOf(second, flags), kind: flags.secondKind, machine: flags.secondMachine }, job),
        ]);
        await composeFsts(...machines, outputOf(output, flags), job);
      });
    });
}
