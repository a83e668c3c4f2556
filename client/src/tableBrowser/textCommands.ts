/** Asks for the arguments of the language server's commands, which work on the text of a table or FST. */
import { window, workspace, type QuickPickItem, type Uri } from 'vscode';
import { ExecuteCommandRequest, ResponseError } from 'vscode-languageclient/node';
import type { CommandArgument, CommandName } from '../../../server/src/language/core/commands';
import { rememberKind } from '../fst/columns';
import { givenFiles, pickFile } from '../prompts/inputs';
import { answered } from '../workbench/dismissed';
import { activeFile, fileName, sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

type Choice<T> = QuickPickItem & { value: T };

const SCALE_CHOICES = [
  { label: 'Probabilities', description: 'p', value: 'probability' },
  { label: 'Natural logs', description: 'ln p', value: 'ln' },
  { label: 'Base-10 logs', description: 'log10 p', value: 'log10' },
  { label: 'Costs', description: '−ln p', value: 'cost' },
] as const;
const INFERRED = { label: 'Automatic', description: 'inferred from the first lines', value: 'auto' } as const;

async function choose<const T>(title: string, choices: readonly Choice<T>[]): Promise<T> {
  return (await answered(window.showQuickPick(choices, { title }))).value;
}

async function askNumber(prompt: string, value: string, rule: string, fits: (n: number) => boolean): Promise<number> {
  const validateInput = (typed: string): string | undefined => (typed.trim() && fits(Number(typed)) ? undefined : rule);
  return Number(await answered(window.showInputBox({ title: 'Prune Table', prompt, value, validateInput })));
}

export function registerTextCommands(workbench: Workbench): void {
  const register = <Name extends CommandName>(
    id: `phrasebench.${string}`,
    command: Name,
    ask: (uri: Uri) => Promise<Omit<CommandArgument<Name>, 'uri'>>,
    whenUnchanged?: string,
  ): void =>
    workbench.command(id, async (...args: unknown[]) => {
      const uri = givenFiles(args)[0] ?? activeFile();
      if (!uri) return workbench.messages.warn('Open the file in the text editor first.');
      const document = await workspace.openTextDocument(uri).then(undefined, () => undefined);
      if (!document) {
        return workbench.messages.warn(`This command needs plain text under 50 MB, which ${fileName(uri)} is not.`);
      }
      if (window.activeTextEditor?.document !== document) await window.showTextDocument(document);
      const argument = { ...(await ask(uri)), uri: uri.toString() };
      try {
        const { changed } = await workbench.client.sendRequest(ExecuteCommandRequest.type, {
          command,
          arguments: [argument],
        });
        if (!changed && whenUnchanged) workbench.messages.inform(whenUnchanged);
      } catch (error) {
        // A refusal has no data: its message says all.
        if (!(error instanceof ResponseError) || error.data) throw error;
        workbench.messages.warn(error.message);
      }
    });

  register(
    'phrasebench.renormalizeTable',
    'phrasebench.edit.renormalize',
    (uri) => {
      const editor = window.activeTextEditor;
      const line = editor && sameFile(editor.document.uri, uri) ? editor.selection.active.line : 0;
      return choose<{ by: 'source' | 'target'; line?: number }>('Make the probabilities sum to 1 for', [
        { label: 'The source phrase at the cursor', description: 'φ(target|source)', value: { by: 'source', line } },
        { label: 'Every source phrase', description: 'φ(target|source)', value: { by: 'source' } },
        { label: 'The target phrase at the cursor', description: 'φ(source|target)', value: { by: 'target', line } },
        { label: 'Every target phrase', description: 'φ(source|target)', value: { by: 'target' } },
      ]);
    },
    'The probabilities already sum to 1.',
  );
  register(
    'phrasebench.mergeDuplicates',
    'phrasebench.edit.mergeDuplicates',
    async () => ({}),
    'No pair has more than one entry.',
  );
  register(
    'phrasebench.convertScale',
    'phrasebench.edit.convertScale',
    async () => ({ scale: await choose('Rewrite the scores as', SCALE_CHOICES) }),
    'The scores are already in that scale.',
  );
  register(
    'phrasebench.sortTable',
    'phrasebench.edit.sort',
    async () => ({
      by: await choose('Sort the table by', [
        { label: 'Source phrase', description: 'the order that Moses needs', value: 'source' },
        { label: 'Target phrase', value: 'target' },
        { label: 'Score', description: 'the likeliest entry first', value: 'score' },
      ]),
    }),
    'The table is already in that order.',
  );
  register(
    'phrasebench.pruneTable',
    'phrasebench.edit.prune',
    async () => {
      const by = await choose('Prune the table, keeping', [
        { label: 'The best translations of each phrase', value: 'rank' },
        { label: 'The entries above a probability', value: 'probability' },
      ]);
      if (by === 'rank') {
        const fits = (n: number): boolean => Number.isInteger(n) && n >= 1;
        return { keep: await askNumber('How many translations to keep', '20', 'Give a whole number from 1.', fits) };
      }
      const fits = (n: number): boolean => n >= 0 && n <= 1;
      return {
        minProbability: await askNumber('The lowest probability to keep', '0.01', 'Give a number from 0 to 1.', fits),
      };
    },
    'There is nothing to prune.',
  );
  register(
    'phrasebench.filterTable',
    'phrasebench.edit.filter',
    async (uri) => ({
      textUri: (await pickFile('Choose the tokenised text to filter the table to', [], [uri])).toString(),
    }),
    'Every source phrase occurs in that text.',
  );
  register('phrasebench.setScale', 'phrasebench.read.scale', async () => ({
    scale: await choose('Read the scores as', [INFERRED, ...SCALE_CHOICES]),
  }));
  register('phrasebench.setFstKind', 'phrasebench.read.fstKind', async (uri) => {
    const kind = await choose('Read the arcs as those of', [
      INFERRED,
      { label: 'A transducer', description: 'from to input output [weight]', value: 'transducer' },
      { label: 'An acceptor', description: 'from to label [weight]', value: 'acceptor' },
    ]);
    rememberKind(uri, kind);
    return { kind };
  });
}
