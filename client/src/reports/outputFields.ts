import { window, type Uri } from 'vscode';
import type { OutputFormat } from '../../../server/src/model/translate/formatTranslation';
import { counterparts, pickFile } from '../prompts/inputs';
import type { Field } from '../prompts/review';
import { expected, parseValue } from '../prompts/settingValues';
import { answered } from '../workbench/dismissed';
import { displayName } from '../workbench/files';

const EXTRAS = [
  { key: 'scores', label: 'Scores', detail: 'The model score and a tab before each translation.' },
  { key: 'segments', label: 'Segments', detail: 'The source words that each phrase translates, as "a man |0-1|".' },
  { key: 'links', label: 'Links', detail: 'The word links, source index first.' },
] as const;

const CONSTRAINTS = [
  { kind: undefined, label: 'None', detail: 'Translate freely.' },
  { kind: 'prefix', label: 'Prefix', detail: 'Each translation begins with the same line of a file.' },
  { kind: 'force', label: 'Forced', detail: 'Find the best derivation of the same line of a file.' },
] as const;

const LIST_SIZE = { type: 'integer', minimum: 1, maximum: 100_000 };

/** What Translate File writes. It belongs to one run, and so is not a setting. */
export class OutputFields {
  readonly format: OutputFormat = {};
  constraint: { kind: 'prefix' | 'force'; uri: Uri } | undefined;

  readonly fields: Field[] = [
    {
      label: 'N-best list',
      detail: "Several translations of each line with their feature values, in Moses's format.",
      show: () => String(this.format.nBest ?? 'no'),
      edit: () => this.askListSize(),
    },
    {
      label: 'Also write',
      detail: 'Scores, phrase segments or word links.',
      show: () => EXTRAS.flatMap(({ key }) => (this.format[key] ? key : [])).join(', ') || 'nothing',
      edit: () => this.askExtras(),
    },
    {
      label: 'Prefix or forced translation',
      detail: 'A file whose lines the translations must begin with, or must be.',
      show: () => (this.constraint ? `${this.constraint.kind} ${displayName(this.constraint.uri)}` : 'none'),
      edit: () => this.askConstraint(),
    },
  ];

  constructor(private readonly source: Uri) {}

  isPlainText(): boolean {
    return !Object.values(this.format).some(Boolean);
  }

  canBeScored(): boolean {
    return this.isPlainText() && this.constraint?.kind !== 'force';
  }

  private async askListSize(): Promise<void> {
    const typed = await answered(
      window.showInputBox({
        title: 'N-best list',
        prompt: 'How many different translations of each line. Leave it empty for plain text.',
        value: String(this.format.nBest ?? 100),
        ignoreFocusOut: true,
        validateInput: (text) =>
          text.trim() === '' || parseValue(text, LIST_SIZE) ? undefined : `Give ${expected(LIST_SIZE)}.`,
      }),
    );
    this.format.nBest = Number(typed) || undefined;
  }

  private async askExtras(): Promise<void> {
    const items = EXTRAS.map((extra) => ({ ...extra, picked: this.format[extra.key] }));
    const picked = await answered(window.showQuickPick(items, { title: 'Also write', canPickMany: true }));
    for (const { key } of EXTRAS) this.format[key] = picked.some((item) => item.key === key);
  }

  private async askConstraint(): Promise<void> {
    const items = CONSTRAINTS.map(({ kind, label, detail }) => ({ value: kind, label, detail }));
    const { value: kind } = await answered(window.showQuickPick(items, { title: 'Prefix or forced translation' }));
    const title = kind === 'prefix' ? 'Choose the file of beginnings' : 'Choose the translations to force';
    this.constraint = kind && { kind, uri: await pickFile(title, await counterparts(this.source), [this.source]) };
  }
}
