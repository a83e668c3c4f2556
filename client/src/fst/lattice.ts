import type { Uri } from 'vscode';
import { requireModel } from '../commands/selectModel';
import { textAtHand } from '../inspector/textAtHand';
import { RunOptions } from '../prompts/runOptions';
import { nameParts } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';
import { chooseFstOutput, describeSize } from './fstFiles';
import type { FstViewers } from './viewers';

export function registerLatticeExport(workbench: Workbench, viewers: FstViewers): void {
  const exportLattice = async (model: string, uri: Uri, text: string): Promise<void> => {
    const [line, ...others] = text.split(/\r?\n/).filter((each) => each.trim() !== '');
    const output = await chooseFstOutput(uri, `${nameParts(uri).stem}.lattice`);
    const options = new RunOptions(workbench.context, 'translate', uri).values();
    const request = { model, line, options, output: output.fsPath };
    const size = await workbench.runJob('phrasebench/fst/lattice', request, { title: 'Exporting the lattice' });
    const note = others.length > 0 ? ' It is the lattice of the first selected line.' : '';
    workbench.messages.inform(describeSize(output, size) + note);
    (await viewers.openWithText(output)).run();
  };

  workbench.command('phrasebench.exportLattice', async () => {
    const { uri, source } = await textAtHand(workbench);
    await exportLattice(await requireModel(workbench, uri), uri, source);
  });
  workbench.translationActions.push({
    label: '$(git-merge) Export Lattice as FST',
    run: ({ model, document, parts }) =>
      exportLattice(model, document.uri, parts.map(({ source }) => source).join('\n')),
  });
}
