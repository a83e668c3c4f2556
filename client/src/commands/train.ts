import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import {
  commands,
  FileType,
  InputBoxValidationSeverity,
  Uri,
  window,
  workspace,
  type InputBoxValidationMessage,
} from 'vscode';
import type { TrainRequest, TrainResult } from '../../../server/src/model/train/trainModel';
import { parallelTextOf, readingsOf, reviewCorpus, type CorpusChoice } from '../prompts/corpus';
import { filesField, flagField, optionalFileField } from '../prompts/fields';
import { counterparts, neighbours, pickFile } from '../prompts/inputs';
import { folderFor } from '../prompts/outputs';
import type { Field } from '../prompts/review';
import { RunOptions, STAGE_NAMES } from '../prompts/runOptions';
import { answered } from '../workbench/dismissed';
import { displayName, exists, fileName, nameParts, openBeside } from '../workbench/files';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { linkOrderFields } from './align';
import { describeBleu } from './score';

export function registerTrainCommand(workbench: Workbench): void {
  workbench.command('phrasebench.train', async (...args: unknown[]) => {
    const { files } = workbench;
    const options = new RunOptions(workbench.context, 'train');
    const dev = devSetField(workbench);
    const monolingual = filesField('More target text', 'Text in the target language, for the language model.');
    const links = optionalFileField('Alignment', 'Word links made elsewhere, in place of aligning.');
    const order = linkOrderFields('That alignment');
    const force = flagField('Force', 'Run every stage, even those whose inputs have not changed.');
    monolingual.group = STAGE_NAMES.lm;
    for (const field of [links, ...order.fields]) field.group = STAGE_NAMES.align;
    const fields = [dev, ...options.fields, monolingual, links, ...order.fields, force];
    const corpus = await reviewCorpus(workbench, args, 'Train Model', fields);
    const model = await chooseModelFolder(corpus);

    const text = await parallelTextOf(workbench, corpus);
    const [devSource, ...references] = await files.sources(dev.uris);
    const devBitext = { ...('bitext' in text && text.bitext), file: devSource };
    await train(workbench, {
      ...text,
      model,
      dev: devSource && (references.length > 0 ? { source: devSource, references } : { bitext: devBitext }),
      monolingual: await files.sources(monolingual.uris),
      alignment: links.uri && { links: await files.source(links.uri), ...order.value() },
      options: options.values(),
      force: force.on,
    });
  });
}

/** Trains, makes the result the active model, and reports its BLEU. */
export async function train(workbench: Workbench, request: TrainRequest): Promise<TrainResult> {
  const name = basename(request.model);
  const manifest = Uri.joinPath(Uri.file(request.model), 'model.json');
  const result = await workbench.runJob('phrasebench/train', request, {
    title: `Training ${name}`,
    whenCancelled: (await exists(manifest)) ? 'The earlier model is unchanged.' : 'No model was made.',
  });
  await workbench.model.select(request.model);
  workbench.messages.inform(
    `Trained ${name} on ${counted(result.sentencePairs, 'sentence pair')}. ${verdict(result)}`,
    {
      'Score Model': () => commands.executeCommand('phrasebench.scoreModel', { model: request.model }),
      'Open model.json': () => openBeside(manifest),
    },
  );
  return result;
}

function verdict({ evaluation }: TrainResult): string {
  if (!evaluation) return 'That is too few to hold any out for a BLEU score.';
  const { bleu, sentences, set, tuned } = evaluation;
  return `${describeBleu(bleu)} on ${counted(sentences, `${set} sentence`)}${tuned ? ' that it was tuned on' : ''}.`;
}

/** Two parallel files, or one with both sides. */
function devSetField(workbench: Workbench): Field & { uris: Uri[] } {
  return {
    uris: [],
    label: 'Dev set',
    detail: 'Sentences to tune and score on, which are not in the training text.',
    show() {
      return this.uris.map(displayName).join(' → ') || 'held out from the training text';
    },
    async edit() {
      if (this.uris.length > 0) return void (this.uris = []);
      const near = window.activeTextEditor?.document.uri;
      const likely = (near ? await neighbours(near) : []).filter((uri) => /dev|val|tun/i.test(fileName(uri)));
      const source = await pickFile('Choose the source text of the dev set', likely);
      if ((await readingsOf(workbench, source)).length > 0) return void (this.uris = [source]);
      this.uris = [source, await pickFile('Choose its reference translation', await counterparts(source), [source])];
    },
  };
}

async function chooseModelFolder({ uris, reading }: CorpusChoice): Promise<string> {
  const base = folderFor(uris[0]).fsPath;
  const endings = reading
    ? [reading.sourceLanguage, reading.targetLanguage].map((code) => /^[\w-]*/.exec(code ?? '')?.[0] ?? '')
    : uris.map((uri) => nameParts(uri).ending);
  const pathOf = (typed: string): string => resolve(base, typed.trim().replace(/^~(?=[\\/])/, homedir));
  // Not `showInputBox`, which does not check the value that it begins with.
  const box = window.createInputBox();
  box.title = 'Train Model: where should it go?';
  box.prompt = `The folder for the model, in ${basename(base)}.`;
  box.value = endings[0] === endings[1] || endings.includes('') ? 'model' : `model-${endings.join('-')}`;
  box.ignoreFocusOut = true;
  /** Shows what is wrong with the name or worth knowing, and returns whether it can be used. */
  const check = async (typed: string): Promise<boolean> => {
    const finding = typed.trim() === '' ? 'Give the folder a name.' : await checkFolder(Uri.file(pathOf(typed)));
    if (box.value === typed) box.validationMessage = finding;
    return typeof finding !== 'string';
  };
  await check(box.value);
  const accepted = new Promise<string | undefined>((done) => {
    box.onDidChangeValue(check);
    box.onDidAccept(async () => (await check(box.value)) && done(box.value));
    box.onDidHide(() => done(undefined));
    box.show();
  });
  return pathOf(await answered(accepted.finally(() => box.dispose())));
}

/** A string is a refusal; anything else only a warning. */
async function checkFolder(folder: Uri): Promise<InputBoxValidationMessage | string | undefined> {
  if (!(await exists(folder))) return undefined;
  if (!((await workspace.fs.stat(folder)).type & FileType.Directory)) return 'A file has this name. Choose another.';
  const names = (await workspace.fs.readDirectory(folder)).map(([name]) => name);
  // A run that was cut short leaves only its cache.
  if (names.every((name) => name === 'cache')) return undefined;
  const message = names.includes('model.json')
    ? 'This model will be trained again. Files of it that you have edited are kept or backed up.'
    : 'This folder holds other files. Any that has the name of a model file will be moved to its backups folder.';
  return { message, severity: InputBoxValidationSeverity.Warning };
}
