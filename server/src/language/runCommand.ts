import type { TextEdit } from 'vscode-languageserver';
import { z } from 'zod';
import { detectDialect, SCALE_NAMES } from '../formats/phraseTable';
import { COMMAND_ARGUMENTS, type CommandCall, type CommandName } from './core/commands';
import { editsOf, type Rewrite } from './core/ranges';
import type { Settings } from './core/settings';
import { Refusal } from './core/support';
import type { OpenFile } from './openFile';
import { declaredScale } from './table/declaredScale';
import type { Table } from './table/lookup';
import { convertScale, filterToText, mergeDuplicates, prune, renormalize, sortTable } from './table/rewrites';
import { TableRules } from './table/rules';

export interface CommandOutcome {
  /** What the edit is called in the editor's history. */
  label: string;
  edits: TextEdit[];
  /** How the file is to be read once the edits are made. */
  overrides?: Partial<Settings>;
}

export function parseCommand(name: string, argument: unknown): CommandCall {
  if (!Object.hasOwn(COMMAND_ARGUMENTS, name)) throw new Refusal(`There is no command ${name}.`);
  const parsed = COMMAND_ARGUMENTS[name as CommandName].safeParse(argument);
  if (!parsed.success) throw new Refusal(`Bad argument for ${name}:\n${z.prettifyError(parsed.error)}`);
  return { name, ...parsed.data } as CommandCall;
}

/** Works out what a command does, without doing it. `linesAt` reads another document, open or not. */
export async function planCommand(
  file: OpenFile,
  call: CommandCall,
  linesAt: (uri: string) => Promise<readonly string[]>,
): Promise<CommandOutcome> {
  if (call.name === 'phrasebench.read.scale') {
    return { label: 'Set the scale', edits: [], overrides: { scale: call.scale === 'auto' ? undefined : call.scale } };
  }
  if (call.name === 'phrasebench.read.fstKind') {
    return {
      label: 'Set the columns',
      edits: [],
      overrides: { fstKind: call.kind === 'auto' ? undefined : call.kind },
    };
  }
  const sentences =
    call.name !== 'phrasebench.edit.filter'
      ? []
      : call.textUri
        ? await linesAt(call.textUri)
        : (call.text ?? '').split(/\r?\n/);
  const declared = await declaredScale(file.path, file.companions);
  const analysis = (await file.read())?.analysis;
  if (!(analysis?.rules instanceof TableRules))
    throw new Refusal('This command works on a phrase or reordering table.');
  const table = analysis as Table;
  if ('line' in call && (call.line ?? 0) >= table.lines.length)
    throw new Refusal(`The table has no line ${call.line}.`);
  const outcome = (label: string, rewrite: Rewrite): CommandOutcome => ({
    label,
    edits: editsOf(file.document, rewrite),
  });

  switch (call.name) {
    case 'phrasebench.edit.renormalize':
      return outcome('Renormalise', renormalize(table, call.by, call.line));
    case 'phrasebench.edit.mergeDuplicates':
      return outcome('Merge duplicates', mergeDuplicates(table, call.line));
    case 'phrasebench.edit.sort':
      return outcome('Sort the table', sortTable(table, call.by));
    case 'phrasebench.edit.prune':
      return outcome('Prune the table', prune(table, call.keep, call.minProbability));
    case 'phrasebench.edit.filter':
      return outcome('Filter the table', filterToText(table, sentences));
    case 'phrasebench.edit.convertScale': {
      if (declared !== undefined && declared !== call.scale) {
        throw new Refusal(`model.json has this table read as ${SCALE_NAMES[declared]}. Remove its "scale" first.`);
      }
      const rewrite = convertScale(table, call.scale);
      const inferred = detectDialect(rewrite as string[], { sourceOnly: table.rules.dialect.sourceOnly }).scale;
      // Inference is left on where it gets the new scale right, so that it also follows an undo.
      return {
        ...outcome('Convert the scale', rewrite),
        overrides: { scale: inferred === call.scale ? undefined : call.scale },
      };
    }
  }
}
