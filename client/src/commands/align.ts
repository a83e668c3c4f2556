import type { Uri } from 'vscode';
import type { AlignRequest } from '../../../server/src/model/align/alignFiles';
import type { LinkOrder } from '../../../server/src/model/align/readAlignments';
import { flagField, optionalFileField } from '../prompts/fields';
import type { Pair } from '../prompts/inputs';
import { chooseOutput, markedName, pairName } from '../prompts/outputs';
import { parallelText, reviewPair, type Field, type PairPrompt } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { fileName, openBeside } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { tokenized } from './tokenize';

const DIRECTIONS: PairPrompt = {
  title: 'Symmetrize Alignments: which is the forward direction?',
  roles: ['forward alignment', 'reverse alignment'],
  joiner: 'with',
};

export function registerAlignCommands(workbench: Workbench): void {
  workbench.command('phrasebench.align', async (...args: unknown[]) => {
    const options = new RunOptions(workbench.context, 'align');
    const gold = optionalFileField('Gold alignment', 'Correct links, to measure AER, precision and recall against.');
    const order = linkOrderFields('The gold file');
    const pair = await reviewPair(args, parallelText('Align'), [...options.fields, gold, ...order.fields]);
    const scoring = gold.uri && { gold: await workbench.files.source(gold.uri), ...order.value() };
    await openBeside(await align(workbench, await tokenized(workbench, pair), options, scoring));
  });

  workbench.command('phrasebench.symmetrize', async (...args: unknown[]) => {
    const options = new RunOptions(workbench.context, 'symmetrize');
    const order = linkOrderFields('Each file');
    const pair = await reviewPair(args, DIRECTIONS, [...options.fields, ...order.fields]);
    const output = await chooseOutput(pair[0], markedName(pair[0], 'symmetrized', 'align'));
    const [forward, reverse] = await workbench.files.sources(pair);
    await workbench.runJob(
      'phrasebench/symmetrize',
      { forward, reverse, ...order.value(), options: options.values(), output: output.fsPath },
      { title: `Symmetrising ${fileName(pair[0])}` },
    );
    await openBeside(output);
  });
}

/** Aligns two tokenised files, and returns the file of links. */
export async function align(
  workbench: Workbench,
  pair: Pair,
  options = new RunOptions(workbench.context, 'align', pair[0]),
  scoring: Pick<AlignRequest, 'gold' | keyof LinkOrder> = {},
): Promise<Uri> {
  const output = await chooseOutput(pair[0], pairName(pair, 'align'));
  const [source, target] = await workbench.files.sources(pair);
  const { pairs, links, score } = await workbench.runJob(
    'phrasebench/align',
    { source, target, ...scoring, options: options.values(), output: output.fsPath },
    { title: `Aligning ${fileName(pair[0])}` },
  );
  workbench.messages.log(`${fileName(output)} has ${counted(links, 'link')} for ${counted(pairs, 'sentence pair')}.`);
  if (score) {
    const [aer, precision, recall] = [score.aer, score.precision, score.recall].map((value) => value.toFixed(2));
    const extent = counted(score.pairs, 'sentence pair');
    workbench.messages.inform(`AER ${aer} (precision ${precision}, recall ${recall}) on ${extent}.`);
  }
  return output;
}

/** How a file of links that was made elsewhere is to be read. `subject` begins a sentence. */
export function linkOrderFields(subject: string): { fields: Field[]; value(): LinkOrder } {
  const swapped = flagField('Swap links', `${subject} has the target index first.`);
  const oneBased = flagField('One-based', `${subject} counts words from 1.`);
  return { fields: [swapped, oneBased], value: () => ({ swapLinks: swapped.on, oneBased: oneBased.on }) };
}
