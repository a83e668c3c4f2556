import { Uri, window } from 'vscode';
import { scoreAndShow } from '../commands/score';
import { tokenized } from '../commands/tokenize';
import { filesField, flagField, optionalFileField } from '../prompts/fields';
import { counterparts, givenFiles, neighbours, oneFile, pickFile } from '../prompts/inputs';
import { chooseOutput, folderFor, markedName } from '../prompts/outputs';
import { parallelText, review, reviewPair, type Choice, type Field } from '../prompts/review';
import { RunOptions } from '../prompts/runOptions';
import { answered } from '../workbench/dismissed';
import { displayName, fileName, nameParts, openBeside, sameFile } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { fstRequest, fstsNear, isFst } from './fstFiles';
import type { FstViewers } from './viewers';

export function registerFstTranslation(workbench: Workbench, viewers: FstViewers): void {
  workbench.command('phrasebench.translateWithFsts', (...args: unknown[]) => translateWithFsts(workbench, args));
  workbench.command('phrasebench.runCoursePipeline', (...args: unknown[]) => runCourse(workbench, viewers, args));
}

async function translateWithFsts(workbench: Workbench, args: unknown[]): Promise<void> {
  const given = [await oneFile(args, 'Choose the text to translate'), ...givenFiles(args).slice(1)];
  const [first, ...selected] = given.filter((uri) => !isFst(uri));
  const text = first ?? (await pickFile('Choose the text to translate', [], given));
  const chosen = given.filter(isFst);
  const machines = chosen.length === 2 ? chosen : await fstsNear(text);
  const named = machines.filter((uri) => /phrase/i.test(fileName(uri)) && !fileName(uri).includes('+'));
  const phrases = await machineField('Phrase transducer', named, machines);
  const others = machines.filter((uri) => !sameFile(uri, phrases.uri) && !/\+|lattice|paths/.test(fileName(uri)));
  const languageModel = await machineField('Language model acceptor', others, machines);
  const alike = (await counterparts(text)).filter((uri) => /^[a-z]{2}$/.test(nameParts(uri).ending));
  const atHand = selected.length > 0 ? selected : alike.length === 1 ? alike : [];
  const references = filesField('References', 'Correct translations, to score the result against.', atHand);
  const copyUnknown = flagField(
    'Copy unknown words',
    'Writes a word that the transducer lacks as itself, not as <unk>.',
  );
  const start = (): Choice<Uri>[] => {
    const description = references.uris.length > 0 ? `and score it against ${plainLabel(references.show())}` : '';
    return [{ label: `$(play) ${plainLabel(fileName(text))}`, description, value: text }];
  };
  await review('Translate with FSTs', start, [phrases, languageModel, references, copyUnknown]);

  const [source, ...correct] = await tokenized(workbench, [text, ...references.uris]);
  const output = await chooseOutput(
    source,
    markedName(source, 'fst-translated', correct[0] ? nameParts(correct[0]).ending : 'txt'),
  );
  const { lines, unknownWords } = await workbench.runJob(
    'phrasebench/fst/decode',
    {
      source: await workbench.files.source(source),
      phrases: await fstRequest(workbench, phrases.uri),
      languageModel: await fstRequest(workbench, languageModel.uri),
      copyUnknown: copyUnknown.on,
      output: output.fsPath,
    },
    { title: `Translating ${fileName(source)}` },
  );
  workbench.messages.log(
    `${fileName(output)} translates ${counted(lines, 'line')}, with ${counted(unknownWords, 'unknown word')}.`,
  );
  await showTranslation(workbench, source, output, correct);
}

/** Asks at once, unless just one machine is `likely`. */
async function machineField(label: string, likely: Uri[], all: Uri[]): Promise<Field & { uri: Uri }> {
  const pick = (): Promise<Uri> => pickFile(`Choose the ${label.toLowerCase()}`, [...likely, ...all]);
  const field: Field & { uri: Uri } = {
    label,
    uri: likely.length === 1 ? likely[0] : await pick(),
    show() {
      return displayName(this.uri);
    },
    async edit() {
      this.uri = await pick();
    },
  };
  return field;
}

async function showTranslation(workbench: Workbench, source: Uri, hypothesis: Uri, references: Uri[]): Promise<void> {
  await openBeside(hypothesis);
  if (references.length === 0) return;
  const options = { tokenize: 'none', ...new RunOptions(workbench.context, 'score', source).values() };
  await scoreAndShow(workbench, { hypothesis, references, compare: [], source, options });
}

async function runCourse(workbench: Workbench, viewers: FstViewers, args: unknown[]): Promise<void> {
  const test = optionalFileField('Test text', 'A text to translate. Without it, test.* beside the corpus is offered.');
  const reference = optionalFileField('Reference', 'The correct translation of the test text, for BLEU.');
  const pair = await reviewPair(args, parallelText('Course Pipeline'), [test, reference]);
  const testSet = test.uri ? [test.uri, ...(reference.uri ? [reference.uri] : [])] : await offerTestSet(pair);
  const texts = await tokenized(workbench, [...pair, ...testSet]);
  const [source, target, testText, referenceText] = await workbench.files.sources(texts);
  const folder = Uri.joinPath(folderFor(pair[0]), `course-${pair.map((uri) => nameParts(uri).ending).join('-')}`);
  const { phrasePairs, phrases, bigram } = await workbench.runJob(
    'phrasebench/fst/course',
    { source, target, test: testText, reference: referenceText, folder: folder.fsPath },
    { title: 'Running the course pipeline' },
  );
  const show = (name: string) => () => viewers.openWithText(Uri.joinPath(folder, name));
  workbench.messages.inform(
    `${displayName(folder)} has ${counted(phrasePairs, 'phrase pair')}, their transducer of ` +
      `${counted(phrases.arcs, 'arc')} and a bigram acceptor of ${counted(bigram.arcs, 'arc')}.`,
    { 'View Transducer': show('phrase-fst.txt'), 'View Bigram': show('ngram-fst.txt') },
  );
  if (testText) await showTranslation(workbench, texts[2], Uri.joinPath(folder, 'translation.txt'), texts.slice(3));
}

/** `test.de` and `test.en` beside `train.de` and `train.en`, if they are there and wanted. */
async function offerTestSet(corpus: Uri[]): Promise<Uri[]> {
  const near = await neighbours(corpus[0]);
  const found = corpus.flatMap((side) => near.find((uri) => fileName(uri) === `test.${nameParts(side).ending}`) ?? []);
  if (found.length < 2 || sameFile(found[0], found[1])) return [];
  const [text, reference] = found.map((uri) => plainLabel(fileName(uri)));
  const items = [
    { label: `$(play) Translate ${text}`, description: `and score it against ${reference}`, uris: found },
    { label: '$(play) Only build the machines', uris: [] },
  ];
  return (await answered(window.showQuickPick(items, { title: 'Course Pipeline: test it too?' }))).uris;
}
