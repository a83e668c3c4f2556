import { window, workspace, type QuickPickItem, type Uri } from 'vscode';
import { flagField } from '../prompts/fields';
import { browse, fileItem, givenFiles, neighbours, type Pair } from '../prompts/inputs';
import { chooseOutput, pairName } from '../prompts/outputs';
import { parallelText, reviewPair } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { answered } from '../workbench/dismissed';
import { distinct, fileName, openBeside, openFiles, sameFile } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { align, linkOrderFields } from './align';
import { tokenized } from './tokenize';

export function registerExtractCommand(workbench: Workbench): void {
  workbench.command('phrasebench.extract', async (...args: unknown[]) => {
    const options = new RunOptions(workbench.context, 'extract');
    const reordering = flagField('Write a reordering table', 'A second table, with the orientations of each pair.');
    const order = linkOrderFields('The alignment');
    const prompt = { ...parallelText('Extract Phrases'), excluding: isAlignment };
    const fields = [...options.fields, reordering, ...order.fields];
    const pair = await tokenized(workbench, await reviewPair(args, prompt, fields));
    const existing = await chooseAlignment(pair, givenFiles(args));
    const links = existing ?? (await align(workbench, pair));

    const name = pairName(pair, 'phrases');
    const output = await chooseOutput(pair[0], name);
    const reorderingName = `reordering-table.${name.replace(/\.phrases$/, '')}`;
    const reorderingOutput = reordering.on ? await chooseOutput(pair[0], reorderingName) : undefined;
    const [source, target, alignment] = await workbench.files.sources([...pair, links]);
    const { pairs, sourcePhrases } = await workbench.runJob(
      'phrasebench/extract',
      {
        source,
        target,
        alignment,
        ...(existing && order.value()),
        options: options.values(),
        output: output.fsPath,
        reorderingOutput: reorderingOutput?.fsPath,
      },
      { title: `Extracting phrases from ${fileName(pair[0])}` },
    );
    await openBeside(output);
    workbench.messages.inform(
      `${fileName(output)} has ${counted(pairs, 'phrase pair')} for ${counted(sourcePhrases, 'source phrase')}.`,
      { 'Use as Model': () => workbench.model.select(output.fsPath) },
    );
  });
}

function isAlignment(uri: Uri): boolean {
  const document = workspace.textDocuments.find((open) => sameFile(open.uri, uri));
  return document?.languageId === 'phrasebench-alignment' || /\.(align|wa|A3(\.final)?)(\.gz)?$/.test(uri.path);
}

/** The file of links for `pair`, or undefined if the user wants it made. */
async function chooseAlignment(pair: Pair, given: Uri[]): Promise<Uri | undefined> {
  const selected = given.filter(isAlignment);
  if (selected.length === 1) return selected[0];
  const nearby = (await neighbours(pair[0])).filter(isAlignment);
  const ours = nearby.filter((uri) => fileName(uri) === pairName(pair, 'align'));
  const likely = distinct([...ours, ...openFiles().filter(isAlignment)]);
  const items: (QuickPickItem & { uri?: Uri; browse?: boolean })[] = [
    ...likely.map(fileItem),
    { label: '$(play) Align first', description: plainLabel(`write ${pairName(pair, 'align')}`) },
    ...distinct([...likely, ...nearby])
      .slice(likely.length)
      .map(fileItem),
    { label: '$(folder-opened) Browse…', browse: true },
  ];
  const title = 'Extract Phrases: which word alignment?';
  const picked = await answered(window.showQuickPick(items, { title, ignoreFocusOut: true }));
  return picked.browse ? (await browse(title, pair[0]))[0] : picked.uri;
}
