/** Asks for a corpus: two parallel files, or one that holds both sides. */
import { window, type Uri } from 'vscode';
import type { Reading } from '../../../server/src/model/bitext/readings';
import type { ParallelText } from '../../../server/src/model/bitext/splitBitext';
import { answered } from '../workbench/dismissed';
import { activeFile, fileName, openFiles } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';
import { counterparts, givenFiles, pickFile } from './inputs';
import { parallelText, review, reviewPair, type Choice, type Field } from './review';

/** Two files, or one and the way to read it. */
export interface CorpusChoice {
  uris: Uri[];
  reading?: Reading;
}

export async function readingsOf(workbench: Workbench, uri: Uri): Promise<Reading[]> {
  return workbench.runJob('phrasebench/bitextReadings', { file: await workbench.files.source(uri) }, {});
}

export async function parallelTextOf({ files }: Workbench, { uris, reading }: CorpusChoice): Promise<ParallelText> {
  const [source, target] = await files.sources(uris);
  return reading ? { bitext: { ...reading.options, file: source } } : { source, target };
}

/** Finds the corpus of a command called with `args`, and lets the user confirm which side is the source. */
export async function reviewCorpus(
  workbench: Workbench,
  args: readonly unknown[],
  title: string,
  fields: Field[],
): Promise<CorpusChoice> {
  const prompt = parallelText(title);
  const given = givenFiles(args);
  if (given.length > 1) return { uris: await reviewPair(args, prompt, fields) };

  const atHand = given.at(0) ?? activeFile() ?? openFiles('visible').at(0);
  const file = atHand ?? (await pickFile('Choose the source text, or one file with both sides'));
  const readings = await readingsOf(workbench, file);
  if (readings.length === 0 && atHand) return { uris: await reviewPair(args, prompt, fields) };
  if (readings.length > 0) {
    const columns = columnsField();
    const choices = (): Choice<Reading | undefined>[] => [
      ...(columns.names ? [{ options: { columns: columns.names } }] : readings).map((each) => choiceOf(file, each)),
      { label: '$(files) Pair it with another file…', description: 'if it holds only one side', value: undefined },
    ];
    const reading = await review(prompt.title, choices, readings[0].isTable ? [columns, ...fields] : fields);
    if (reading) return { uris: [file], reading };
  }
  const other = await pickFile('Choose the target text', await counterparts(file), [file]);
  return { uris: await reviewPair([file, [file, other]], prompt, fields) };
}

function choiceOf(file: Uri, reading: Reading): Choice<Reading> {
  const { sourceLanguage, targetLanguage, options, example } = reading;
  const sides = options.columns?.map((name) => `column ${name}`) ?? [sourceLanguage, targetLanguage];
  const roles = options.swap ? ['translations', 'originals'] : ['originals', 'translations'];
  const direction = sides.some(Boolean)
    ? sides.map((side, i) => side ?? roles[i]).join(' → ')
    : options.swap && 'sides swapped';
  return {
    label: `$(play) ${plainLabel(direction ? `${fileName(file)}: ${direction}` : fileName(file))}`,
    detail: example && plainLabel([example.source, example.target].map(shortened).join('  →  ')),
    value: reading,
  };
}

const shortened = (text: string): string => (text.length > 40 ? `${[...text].slice(0, 39).join('')}…` : text);

function columnsField(): Field & { names?: [string, string] } {
  const parse = (typed: string): string[] => typed.split(',').flatMap((name) => name.trim() || []);
  return {
    label: 'Columns',
    detail: 'The source and target columns, by number from 1 or by heading.',
    show() {
      return this.names?.join(', ') ?? 'found from the file';
    },
    async edit() {
      const typed = window.showInputBox({
        title: this.label,
        prompt: this.detail,
        value: this.names?.join(', '),
        validateInput: (text) => ([0, 2].includes(parse(text).length) ? undefined : 'Give two, as in 2, 3.'),
      });
      const [source, target] = parse(await answered(typed));
      this.names = source ? [source, target] : undefined;
    },
  };
}
