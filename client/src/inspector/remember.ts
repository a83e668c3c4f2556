import { commands, Range, Uri, window, workspace } from 'vscode';
import type { MemoryKind } from '../../../server/src/model/live/memoryFiles';
import { requireModel } from '../commands/selectModel';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import { answered } from '../workbench/dismissed';
import { exists, fileName, sameFile } from '../workbench/files';
import { plainLabel, plainMessage } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { announceModelChange } from './modelChanges';
import { textAtHand } from './textAtHand';

export interface Translated {
  source: string;
  target: string;
}

const KINDS: { label: string; detail: string; memory: MemoryKind }[] = [
  {
    label: '$(check) As a corrected sentence',
    detail: 'This sentence always gets this translation, and its phrases help similar ones.',
    memory: 'correction',
  },
  {
    label: '$(book) As a glossary term',
    detail: 'These words always get this translation, in any sentence.',
    memory: 'term',
  },
];

/** Up to this many words with no final stop are more likely a term than a sentence. */
const TERM_WORDS = 3;

const linesOf = (text: string): string[] => text.split(/\r?\n/).flatMap((line) => line.trim() || []);

export function registerRememberCommands(workbench: Workbench): void {
  workbench.translationActions.push({
    label: '$(edit) Remember This Translation…',
    run: ({ model, parts }) =>
      askAndRemember(
        workbench,
        model,
        parts.flatMap(({ source, translation }) =>
          linesOf(source).map((line, i) => ({ source: line, target: linesOf(translation)[i] ?? '' })),
        ),
      ),
  });

  workbench.command('phrasebench.rememberTranslation', async () => {
    const { uri, source, target } = await textAtHand(workbench);
    const model = await requireModel(workbench, uri);
    if (target !== undefined) return askAndRemember(workbench, model, [{ source: source.trim(), target }]);
    const lines = linesOf(source);
    const options = new RunOptions(workbench.context, 'translate', uri).values();
    const title = `Translating with ${modelName(model)}`;
    const translations = await workbench.runJob('phrasebench/translate', { model, lines, options }, { title });
    const translated = lines.map((line, i) => ({ source: line, target: translations[i].text }));
    return askAndRemember(workbench, model, translated);
  });

  const open = (kind: MemoryKind) => async () => {
    const near = window.activeTextEditor?.document.uri ?? workspace.workspaceFolders?.[0]?.uri ?? Uri.file('/');
    const model = await requireModel(workbench, near);
    const uri = Uri.file((await workbench.runJob('phrasebench/memoryFiles', { model }, {}))[kind]);
    if (!(await exists(uri))) await workspace.fs.writeFile(uri, new Uint8Array());
    // The Tab key must write the tab between the columns.
    const editor = await window.showTextDocument(uri);
    editor.options = { insertSpaces: false };
  };
  workbench.command('phrasebench.openCorrections', open('correction'));
  workbench.command('phrasebench.openGlossary', open('term'));
}

async function askAndRemember(workbench: Workbench, model: string, lines: Translated[]): Promise<void> {
  const title = 'Remember This Translation';
  const rows = lines.map((line) => ({ label: plainLabel(line.source), detail: plainLabel(line.target), line }));
  const { line } =
    rows.length === 1 ? rows[0] : await answered(window.showQuickPick(rows, { title, placeHolder: 'Which line?' }));
  const target = await answered(
    window.showInputBox({
      title,
      prompt: plainLabel(plainMessage(`The right translation of “${line.source}”`)),
      value: line.target,
      valueSelection: [line.target.length, line.target.length],
      ignoreFocusOut: true,
      validateInput: (typed) => (typed.trim() === '' ? 'Give a translation.' : undefined),
    }),
  );
  const looksLikeTerm = line.source.split(/\s+/).length <= TERM_WORDS && !/\p{Sentence_Terminal}$/u.test(line.source);
  const kinds = looksLikeTerm ? [...KINDS].reverse() : KINDS;
  const { memory } = await answered(window.showQuickPick(kinds, { title, placeHolder: `${line.source} → ${target}` }));
  await remember(workbench, model, memory, { source: line.source, target });
}

export async function remember(workbench: Workbench, model: string, kind: MemoryKind, text: Translated): Promise<void> {
  // Unsaved lines would otherwise overwrite the new one when they are saved.
  const uri = Uri.file((await workbench.runJob('phrasebench/memoryFiles', { model }, {}))[kind]);
  await workspace.textDocuments.find((document) => document.isDirty && sameFile(document.uri, uri))?.save();

  const title = `Teaching ${modelName(model)}`;
  const { line } = await workbench.runJob('phrasebench/remember', { model, kind, ...text }, { title });
  announceModelChange();
  workbench.messages.inform(`Remembered in ${fileName(uri)}, and in effect from now on.`, {
    Show: () => commands.executeCommand('vscode.open', uri, { selection: new Range(line - 1, 0, line - 1, 0) }),
  });
}
