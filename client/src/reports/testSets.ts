import { Uri } from 'vscode';
import type { TestSet } from '../../../server/src/model/overview/testSets';
import { localFolders } from '../commands/selectModel';
import { filesField } from '../prompts/fields';
import { pickPair } from '../prompts/inputs';
import { review, type Choice, type Field } from '../prompts/review';
import { displayName, distinct, fileName } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import type { Workbench } from '../workbench/workbench';

const ABOUT: Record<TestSet['kind'], string> = {
  dev: 'the dev set of its training',
  'held-out': 'the pairs that training held out',
  corpus: '',
};

export interface TestSetPrompt {
  title: string;
  /** Files whose names say that they are meant for this come first. */
  likelyName: RegExp;
  fields: Field[];
}

/** Asks for a source text and its references, among those that suit `model`. */
export async function reviewTestSet(
  workbench: Workbench,
  model: string,
  { title, likelyName, fields }: TestSetPrompt,
): Promise<{ source: Uri; references: Uri[] }> {
  const sets = await workbench.runJob('phrasebench/testSets', { model, folders: localFolders() }, {});
  const rank = ({ kind, source }: TestSet): number =>
    likelyName.test(kind === 'corpus' ? fileName(Uri.file(source)) : kind) ? 0 : kind === 'corpus' ? 2 : 1;
  const fair = sets.filter(({ seen }) => !seen).sort((a, b) => rank(a) - rank(b));
  const choices: Choice<TestSet | undefined>[] = [
    ...fair.map(choiceOf),
    { label: '$(folder-opened) Other files…', value: undefined },
    ...sets.filter(({ seen }) => seen).map(choiceOf),
  ];
  const more = filesField('More references', 'Other translations of the same text, for BLEU to count as right.');
  const set = await review(title, () => choices, [more, ...fields]);
  const [source, ...references] = set
    ? [set.source, ...set.references].map((path) => Uri.file(path))
    : await pickPair(['source text', 'reference translation']);
  return { source, references: distinct([...references, ...more.uris]) };
}

function choiceOf(set: TestSet): Choice<TestSet> {
  const references = set.references.map((path) => fileName(Uri.file(path))).join(', ');
  return {
    label: `$(${set.seen ? 'warning' : 'play'}) ${plainLabel(`${displayName(Uri.file(set.source))} → ${references}`)}`,
    description: ABOUT[set.kind],
    detail: set.seen ? 'The corpus is small, so the finished model has learnt these too. They flatter it.' : undefined,
    value: set,
  };
}
