/** The one prompt before a run: Enter starts it, and its options are listed below for those who want them. */
import { QuickPickItemKind, window, type QuickPickItem, type Uri } from 'vscode';
import { answered, Dismissed } from '../workbench/dismissed';
import { displayName, fileName } from '../workbench/files';
import { plainLabel } from '../workbench/plainText';
import { pickPair, twoFiles, type Pair } from './inputs';

/** Something that the user can change before a run. */
export interface Field {
  label: string;
  /** What it means. */
  detail?: string;
  /** The heading that it is listed under, if not the general one. */
  group?: string;
  /** The present value, in words. */
  show(): string;
  edit(): Promise<void>;
}

export type Choice<T> = QuickPickItem & { value: T };

/** The general options, and then each group under its heading. */
function fieldItems(fields: Field[]): (QuickPickItem & { field?: Field })[] {
  return [...new Set([undefined, ...fields.map(({ group }) => group)])].flatMap((group) => [
    { label: group ?? 'Options for this run', kind: QuickPickItemKind.Separator },
    ...fields
      .filter((field) => field.group === group)
      .map((field) => ({
        label: `$(settings) ${field.label}`,
        description: plainLabel(field.show()),
        detail: field.detail,
        field,
      })),
  ]);
}

/** Offers the ways to start a run and its fields, again after each change, until the user starts it. */
export async function review<T>(title: string, choices: () => Choice<T>[], fields: Field[]): Promise<T> {
  for (;;) {
    const items = [...choices(), ...fieldItems(fields)];
    const placeHolder = 'Press Enter to start, or choose an option to change it';
    const picked = await answered(window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }));
    if ('value' in picked) return picked.value;
    await picked.field?.edit().catch((error: unknown) => {
      // Escape from a field leads back to the list.
      if (!(error instanceof Dismissed)) throw error;
    });
  }
}

export interface PairPrompt {
  title: string;
  /** Such as "source text" and "target text". */
  roles: [string, string];
  /** What stands between the two names. */
  joiner: string;
  /** Files that cannot be either of the two. */
  excluding?: (uri: Uri) => boolean;
  /** Puts the likelier order first. */
  order?: (pair: Pair) => Pair;
}

export const parallelText = (title: string): PairPrompt => ({
  title: `${title}: which is the source?`,
  roles: ['source text', 'target text'],
  joiner: '→',
});

/** Finds the two files of a command called with `args`, and lets the user confirm which is which. */
export async function reviewPair(
  args: readonly unknown[],
  { title, roles, joiner, excluding, order = (pair) => pair }: PairPrompt,
  fields: Field[],
): Promise<Pair> {
  let pair = order(await twoFiles(args, roles, excluding));
  const name = (uri: Uri): string => (fileName(pair[0]) === fileName(pair[1]) ? displayName(uri) : fileName(uri));
  const choice = (first: Uri, second: Uri): Choice<Pair> => ({
    label: `$(play) ${plainLabel(`${name(first)} ${joiner} ${name(second)}`)}`,
    description: plainLabel(`${name(first)} is the ${roles[0]}`),
    value: [first, second],
  });
  const files: Field = {
    label: 'Files',
    show: () => pair.map(displayName).join(', '),
    edit: async () => void (pair = await pickPair(roles, pair)),
  };
  return review(title, () => [choice(pair[0], pair[1]), choice(pair[1], pair[0])], [files, ...fields]);
}

/** Lets the user change the fields of a run on one file, and start it. */
export async function reviewFile(title: string, uri: Uri, fields: Field[]): Promise<void> {
  await review(title, () => [{ label: `$(play) ${plainLabel(fileName(uri))}`, value: uri }], fields);
}
