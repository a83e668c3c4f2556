import type { Uri } from 'vscode';
import { filesField } from '../prompts/fields';
import { counterparts, givenFiles, oneFile } from '../prompts/inputs';
import { chooseOutput, markedName } from '../prompts/outputs';
import { review } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { modelName } from '../views/statusBar';
import { fileName, nameParts, openBeside } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { scoreAndShow } from './score';
import { requireModel } from './selectModel';

export function registerTranslateFileCommand(workbench: Workbench): void {
  workbench.command('phrasebench.translateFile', async (...args: unknown[]) => {
    const clicked = await oneFile(args, 'Choose the text to translate');
    const model = await requireModel(workbench, clicked);
    const { tokenized, sourceLanguage, targetLanguage } = await workbench.runJob(
      'phrasebench/describeModel',
      { model },
      {},
    );
    const given = givenFiles(args);
    const text = given.find((uri) => nameParts(uri).ending === sourceLanguage) ?? clicked;

    const selected = given.filter((uri) => uri !== text);
    const atHand = selected.length > 0 ? selected : await referenceBeside(text, targetLanguage);
    const references = filesField('References', 'Correct translations, to score the result against.', atHand);
    const options = new RunOptions(workbench.context, 'translate', text);
    const start = (): { label: string; description: string; value: Uri }[] => {
      const description = references.uris.length > 0 ? `and score it against ${plainLabel(references.show())}` : '';
      return [{ label: `$(play) ${plainLabel(fileName(text))}`, description, value: text }];
    };
    await review(`Translate File with ${modelName(model)}`, start, [references, ...options.fields]);

    const ending = targetLanguage ?? (references.uris[0] && nameParts(references.uris[0]).ending) ?? 'txt';
    const output = await chooseOutput(text, markedName(text, 'translated', ending.replace(/[^\w-]/g, '')));
    const { lines, unknownWords } = await workbench.runJob(
      'phrasebench/translateFile',
      { model, source: await workbench.files.source(text), options: options.values(), output: output.fsPath },
      { title: `Translating ${fileName(text)}` },
    );
    workbench.messages.log(
      `${fileName(output)} has ${counted(lines, 'line')}, with ${counted(unknownWords, 'unknown word')}.`,
    );
    await openBeside(output);
    if (references.uris.length === 0) return;
    const scoring = new RunOptions(workbench.context, 'score', text).values();
    await scoreAndShow(workbench, output, references.uris, { ...(tokenized && { tokenize: 'none' }), ...scoring });
  });
}

/** `test.en` for `test.de`: the counterpart in the target language or, if that is not known, the only one. */
async function referenceBeside(text: Uri, targetLanguage: string | undefined): Promise<Uri[]> {
  const alike = (await counterparts(text)).filter((uri) =>
    targetLanguage === undefined ? /^[a-z]{2}$/.test(nameParts(uri).ending) : nameParts(uri).ending === targetLanguage,
  );
  return alike.length === 1 ? alike : [];
}
