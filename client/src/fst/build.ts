import type { Uri } from 'vscode';
import type { FstMaterial, ToFstFile } from '../../../server/src/lsp/protocol';
import { tokenized } from '../commands/tokenize';
import { flagField } from '../prompts/fields';
import { oneFile } from '../prompts/inputs';
import { chooseOutput } from '../prompts/outputs';
import { review, reviewPair, type Choice, type Field } from '../prompts/review';
import { fileName } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { chooseFstOutput, describeSize, fstRequest, fstStem, isFst } from './fstFiles';
import type { FstViewers } from './viewers';

const MATERIALS: Record<FstMaterial, [machine: string, reading: string]> = {
  phrases: ['Phrase transducer', 'a phrase table'],
  text: ['Bigram acceptor', 'text, a sentence to a line'],
  arpa: ['N-gram acceptor', 'an ARPA language model'],
};

export function registerBuildCommands(workbench: Workbench, viewers: FstViewers): void {
  workbench.command('phrasebench.buildFst', async (...args: unknown[]) => {
    const given = await oneFile(args, 'Choose a phrase table, a text or an ARPA file');
    const name = fileName(given);
    const likely = await workbench.runJob(
      'phrasebench/fst/material',
      { source: await workbench.files.source(given) },
      {},
    );
    if (likely === null) {
      const text = `${name} is an FST already. Build FST takes a phrase table, a text or an ARPA file.`;
      return workbench.messages.inform(text, { 'Open Viewer': () => viewers.open(given) });
    }
    const choices = [...new Set([likely, ...(Object.keys(MATERIALS) as FstMaterial[])])].map(
      (value): Choice<FstMaterial> => ({
        label: `$(play) ${MATERIALS[value][0]}`,
        description: plainLabel(`read ${name} as ${MATERIALS[value][1]}`),
        value,
      }),
    );
    const symbols = symbolsField();
    const material = await review('Build FST', () => choices, [symbols]);
    const [input] = material === 'text' ? await tokenized(workbench, [given]) : [given];
    const output = await chooseFstOutput(input, fileName(input).replace(/(\.txt)?(\.gz)?$/, ''));
    const size = await workbench.runJob(
      'phrasebench/fst/build',
      { source: await workbench.files.source(input), material, ...(await filesOf(output, symbols.on)) },
      { title: `Building ${fileName(output)}` },
    );
    workbench.messages.inform(describeSize(output, size));
    await viewers.openWithText(output);
  });

  workbench.command('phrasebench.composeFsts', async (...args: unknown[]) => {
    const symbols = symbolsField();
    const pair = await reviewPair(
      args,
      {
        title: 'Compose: which is applied first?',
        roles: ['first machine', 'second machine'],
        joiner: '∘',
        excluding: (uri) => !isFst(uri),
      },
      [symbols],
    );
    const output = await chooseFstOutput(pair[0], pair.map(fstStem).join('+'));
    const [first, second] = await Promise.all(pair.map((uri) => fstRequest(workbench, uri)));
    const size = await workbench.runJob(
      'phrasebench/fst/compose',
      { first, second, ...(await filesOf(output, symbols.on)) },
      { title: `Composing ${pair.map(fileName).join(' and ')}` },
    );
    workbench.messages.inform(describeSize(output, size));
    await viewers.openWithText(output);
  });
}

const symbolsField = (): Field & { on: boolean } =>
  flagField('Write symbol tables', "An .isym and an .osym file, which OpenFst's fstcompile needs.");

async function filesOf(output: Uri, withSymbols: boolean): Promise<ToFstFile> {
  if (!withSymbols) return { output: output.fsPath };
  const inputSymbols = (await chooseOutput(output, `${fstStem(output)}.isym`)).fsPath;
  const outputSymbols = (await chooseOutput(output, `${fstStem(output)}.osym`)).fsPath;
  return { output: output.fsPath, inputSymbols, outputSymbols };
}
