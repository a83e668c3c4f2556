import type { Uri } from 'vscode';
import type { ModelText } from '../../../server/src/lsp/protocol';
import { filesField } from '../prompts/fields';
import { counterparts, givenFiles, oneFile } from '../prompts/inputs';
import { chooseOutput, markedName } from '../prompts/outputs';
import { review, type Choice } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { OutputFields } from '../reports/outputFields';
import type { Scoring } from '../reports/scoring';
import { modelName } from '../views/statusBar';
import { fileName, nameParts, openBeside } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { scoreAndShow } from './score';
import { requireModel } from './selectModel';

export interface FileTranslation {
  model: string;
  text: ModelText;
  source: Uri;
  references: Uri[];
  /** Changes to the model's search options. */
  search: Record<string, unknown>;
}

export function registerTranslateFileCommand(workbench: Workbench): void {
  workbench.command('phrasebench.translateFile', async (...args: unknown[]) => {
    const clicked = await oneFile(args, 'Choose the text to translate');
    const model = await requireModel(workbench, clicked);
    const text = await workbench.runJob('phrasebench/describeModel', { model }, {});
    const given = givenFiles(args);
    const source = given.find((uri) => nameParts(uri).ending === text.sourceLanguage) ?? clicked;

    const selected = given.filter((uri) => uri !== source);
    const atHand = selected.length > 0 ? selected : await referenceBeside(source, text.targetLanguage);
    const references = filesField('References', 'Correct translations, to score the result against.', atHand);
    const form = new OutputFields(source);
    const options = new RunOptions(workbench.context, 'translate', source);
    const scores = (): boolean => references.uris.length > 0 && form.canBeScored();
    const start = (): Choice<Uri>[] => {
      const description = scores() ? `and score it against ${plainLabel(references.show())}` : '';
      return [{ label: `$(play) ${plainLabel(fileName(source))}`, description, value: source }];
    };
    await review(`Translate File with ${modelName(model)}`, start, [references, ...form.fields, ...options.fields]);

    const run = { model, text, source, references: references.uris, search: options.values() };
    const output = await translateToFile(workbench, run, form);
    await openBeside(output);
    if (scores()) await scoreAndShow(workbench, scoringOf(workbench, run, output));
  });
}

/** Writes the translation beside its source, and returns where. */
export async function translateToFile(
  workbench: Workbench,
  { model, text, source, references, search }: FileTranslation,
  form = new OutputFields(source),
): Promise<Uri> {
  const language = text.targetLanguage ?? (references[0] && nameParts(references[0]).ending) ?? 'txt';
  const { format, constraint } = form;
  const ending = format.nBest ? 'nbest' : form.isPlainText() ? language.replace(/[^\w-]/g, '') : 'txt';
  const mark = constraint?.kind === 'force' ? 'forced' : 'translated';
  const output = await chooseOutput(source, markedName(source, mark, ending));

  const common = { model, source: await workbench.files.source(source), options: search, output: output.fsPath };
  const display = { title: `Translating ${fileName(source)}` };
  const given = constraint && { kind: constraint.kind, text: await workbench.files.source(constraint.uri) };
  const { lines, unknownWords } = await (form.isPlainText() && !given
    ? workbench.runJob('phrasebench/translateFile', common, display)
    : workbench.runJob('phrasebench/decodeFile', { ...common, format, constraint: given }, display));
  workbench.messages.log(
    `${fileName(output)} translates ${counted(lines, 'line')}, with ${counted(unknownWords, 'unknown word')}.`,
  );
  return output;
}

/** How a model's `output` is scored: as its kind of text asks, unless the settings say otherwise. */
export function scoringOf(workbench: Workbench, run: FileTranslation, output: Uri): Scoring {
  const { model, text, source, references, search } = run;
  const language = text.targetLanguage?.slice(0, 2) ?? '';
  const unspaced = language === 'zh' ? 'zh' : ['ja', 'th', 'lo', 'km', 'my'].includes(language) ? 'char' : undefined;
  const tokenize = text.tokenized ? 'none' : unspaced;
  const options = { ...(tokenize && { tokenize }), ...new RunOptions(workbench.context, 'score', source).values() };
  return { hypothesis: output, references, compare: [], source, model, search, options };
}

/** `test.en` for `test.de`: the counterpart in the target language or, if that is not known, the only one. */
async function referenceBeside(text: Uri, targetLanguage: string | undefined): Promise<Uri[]> {
  const alike = (await counterparts(text)).filter((uri) =>
    targetLanguage === undefined ? /^[a-z]{2}$/.test(nameParts(uri).ending) : nameParts(uri).ending === targetLanguage,
  );
  return alike.length === 1 ? alike : [];
}
