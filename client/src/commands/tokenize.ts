import { window, type Uri } from 'vscode';
import { oneFile } from '../prompts/inputs';
import { chooseOutput, markedName } from '../prompts/outputs';
import { reviewFile } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { answered } from '../workbench/dismissed';
import { exists, fileName, openBeside, sibling } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';

export function registerTokenizeCommand(workbench: Workbench): void {
  workbench.command('phrasebench.tokenize', async (...args: unknown[]) => {
    const text = await oneFile(args, 'Choose the text to tokenise');
    const options = new RunOptions(workbench.context, 'tokenize', text);
    await reviewFile('Tokenize', text, options.fields);
    await openBeside(await tokenize(workbench, text, options));
  });
}

async function tokenize(workbench: Workbench, text: Uri, options: RunOptions): Promise<Uri> {
  const output = await chooseOutput(text, markedName(text, 'tok'));
  await workbench.runJob(
    'phrasebench/tokenize',
    { source: await workbench.files.source(text), options: options.values(), output: output.fsPath },
    { title: `Tokenising ${fileName(text)}` },
  );
  return output;
}

/** The files for a stage that takes tokenised text. If any looks raw, it offers to tokenise them first. */
export async function tokenized<Uris extends Uri[]>(workbench: Workbench, texts: [...Uris]): Promise<Uris> {
  const sources = await workbench.files.sources(texts);
  const raw = await Promise.all(sources.map((source) => workbench.runJob('phrasebench/looksRaw', { source }, {})));
  if (!raw.includes(true)) return texts;

  const copies = texts.map((text, i) => (raw[i] ? sibling(text, markedName(text, 'tok')) : text));
  const names = (uris: Uri[]): string =>
    plainLabel(
      uris
        .filter((_, i) => raw[i])
        .map(fileName)
        .join(' and '),
    );
  const items = [
    { label: 'Use the tokenised copies', description: names(copies), uris: copies },
    { label: 'Tokenise first', description: `write ${names(copies)}`, uris: undefined },
    { label: 'Use the text as it is', description: 'split it at spaces', uris: texts },
  ].slice((await Promise.all(copies.map(exists))).every(Boolean) ? 0 : 1);
  const title = `This stage takes tokenised text, which ${names(texts)} may not be`;
  const { uris } = await answered(window.showQuickPick(items, { title, ignoreFocusOut: true }));
  if (uris) return uris as Uris;

  const results: Uri[] = [];
  for (const [i, text] of texts.entries()) {
    results.push(raw[i] ? await tokenize(workbench, text, new RunOptions(workbench.context, 'tokenize', text)) : text);
  }
  return results as Uris;
}
