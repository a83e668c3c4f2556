import type { CodeAction, Command } from 'vscode-languageserver';
import { z } from 'zod';
import { FST_KINDS } from '../../formats/fst';
import { SCALES } from '../../formats/phraseTable';

const uri = z.string();
/** 0-based. It picks the one phrase or pair to work on; without it a command covers the whole table. */
const line = z.int().min(0).optional();

/** The commands of `workspace/executeCommand`. Each takes one object. */
export const COMMAND_ARGUMENTS = {
  'phrasebench.edit.renormalize': z.object({ uri, line, by: z.enum(['source', 'target']).optional() }),
  'phrasebench.edit.mergeDuplicates': z.object({ uri, line }),
  'phrasebench.edit.convertScale': z.object({ uri, scale: z.enum(SCALES) }),
  'phrasebench.edit.sort': z.object({ uri, by: z.enum(['source', 'target', 'score']).default('source') }),
  'phrasebench.edit.prune': z
    .object({ uri, keep: z.int().min(1).optional(), minProbability: z.number().min(0).max(1).optional() })
    .refine((given) => (given.keep ?? given.minProbability) !== undefined, 'Give keep, minProbability or both.'),
  'phrasebench.edit.filter': z
    .object({ uri, text: z.string().optional(), textUri: z.string().optional() })
    .refine((given) => (given.text === undefined) !== (given.textUri === undefined), 'Give either text or textUri.'),
  'phrasebench.read.scale': z.object({ uri, scale: z.enum([...SCALES, 'auto']) }),
  'phrasebench.read.fstKind': z.object({ uri, kind: z.enum([...FST_KINDS, 'auto']) }),
};

export type CommandName = keyof typeof COMMAND_ARGUMENTS;
export type CommandArgument<Name extends CommandName> = z.input<(typeof COMMAND_ARGUMENTS)[Name]>;
export type CommandCall = {
  [Name in CommandName]: { name: Name } & z.output<(typeof COMMAND_ARGUMENTS)[Name]>;
}[CommandName];

export function command<Name extends CommandName>(title: string, name: Name, argument: CommandArgument<Name>): Command {
  return { title, command: name, arguments: [argument] };
}

/** An action whose edits are worked out only if it is chosen. */
export function commandAction<Name extends CommandName>(
  title: string,
  name: Name,
  argument: CommandArgument<Name>,
): CodeAction {
  return { title, command: command(title, name, argument) };
}

/** A code lens that only informs. */
export function label(title: string): Command {
  return { title, command: '' };
}
