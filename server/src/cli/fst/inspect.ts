import { Option, type Command } from 'commander';
import { WEIGHT_DISPLAYS } from '../../formats/fst/writeDot';
import { drawFst, DRAWING_LIMITS, summarizeFst, summaryRows, type DrawSettings } from '../../model/fst/inspect';
import { loadFst, loadFstFile, machineOf } from '../../model/fst/loadFst';
import { addCommand, wholeNumber } from '../support/options';
import { runCommand } from '../support/runCommand';
import { addReadOptions, requestOf, type ReadFlags } from './options';

export function addInfo(fst: Command): void {
  const command = addCommand(fst, 'info', 'Count the states, arcs and epsilons of an FST, and tell its properties.', [
    'phrasebench fst info phrase-fst.txt',
  ]).argument('[fst]', 'a text FST (default: standard input)');
  addReadOptions(command)
    .option('--json', 'print a line of JSON for each machine')
    .action((path: string | undefined, flags: ReadFlags & { json?: boolean }) =>
      runCommand(flags, async (job, output) => {
        const request = requestOf(path, flags);
        const file = await loadFstFile(request, job);
        const numbers = flags.machine ? [flags.machine] : file.machines.map((_, i) => i + 1);
        const sections: string[] = [];
        for (const number of numbers) {
          const summary = await summarizeFst(machineOf(file, request.source.name, number), job);
          const rows = [...(file.machines.length > 1 ? [['Machine', number]] : []), ...summaryRows(summary)];
          const table = rows.map(([name, value]) => `${String(name).padEnd(28)}${value}\n`).join('');
          sections.push(flags.json ? `${JSON.stringify(summary)}\n` : table);
        }
        await output.write(sections.join(flags.json ? '' : '\n'));
      }),
    );
}

export function addDraw(fst: Command): void {
  const { maxStates, maxArcs } = DRAWING_LIMITS;
  const command = addCommand(fst, 'draw', "Write an FST, or a part of a large one, in Graphviz's DOT.", [
    'phrasebench fst draw example.fst.txt | dot -Tsvg > example.svg',
    'phrasebench fst draw ngram-fst.txt --around 42 --max-states 20 --weights probability',
  ]).argument('[fst]', 'a text FST (default: standard input)');
  addReadOptions(command)
    .option('--around <state>', 'draw the neighbourhood of this state (default: the start)', wholeNumber(0))
    .option('--max-states <n>', 'draw no more states than this', wholeNumber(1), maxStates)
    .option(
      '--max-arcs <n>',
      'follow only this many of the cheapest arcs from and into a state',
      wholeNumber(1),
      maxArcs,
    )
    .addOption(new Option('--weights <as>', 'how to show weights').choices(WEIGHT_DISPLAYS).default('cost'))
    .action((path: string | undefined, flags: ReadFlags & DrawSettings) =>
      runCommand(flags, async (job, output) =>
        output.write(drawFst(await loadFst(requestOf(path, flags), job), flags, job)),
      ),
    );
}
