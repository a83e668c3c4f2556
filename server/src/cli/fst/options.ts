import { resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { FST_KINDS, type FstKind } from '../../formats/fst';
import type { Sink } from '../../formats/io/sink';
import type { FstOutput } from '../../model/fst/buildFst';
import type { FstRequest } from '../../model/fst/loadFst';
import { sourceOf, wholeNumber, type CommonOptions } from '../support/options';

export interface SymbolFlags extends CommonOptions {
  isymbols?: string;
  osymbols?: string;
}

export interface ReadFlags extends SymbolFlags {
  kind?: FstKind;
  machine?: number;
}

/** The flags of a command that makes a machine. */
export function addWriteOptions(command: Command): Command {
  return command
    .option('--isymbols <file>', 'also write the symbol table of the input labels, to this file')
    .option('--osymbols <file>', 'the same for the output labels; one name for both gives one joint table')
    .hook('preAction', () => {
      const { output, isymbols, osymbols } = command.opts<SymbolFlags>();
      const others = [output, ...command.args].flatMap((path) => (path === undefined ? [] : [resolve(path)]));
      if ([isymbols, osymbols].some((path) => path !== undefined && (path === '-' || others.includes(resolve(path))))) {
        command.error('error: --isymbols and --osymbols are written to, and need files of their own.');
      }
    });
}

export function outputOf(fst: Sink, flags: SymbolFlags): FstOutput {
  return { fst, inputSymbols: flags.isymbols, outputSymbols: flags.osymbols };
}

export function addChoiceOptions(command: Command, which = 'the file'): Command {
  return command
    .addOption(
      new Option('--kind <kind>', `how to read the columns of ${which} (default: inferred)`).choices(FST_KINDS),
    )
    .option('--machine <n>', `which machine of ${which}, if "--" lines separate several`, wholeNumber(1));
}

/** The flags of a command that reads one machine. */
export function addReadOptions(command: Command): Command {
  return addChoiceOptions(command)
    .option('--isymbols <file>', 'a symbol table that names integer input labels')
    .option('--osymbols <file>', 'the same for the output labels');
}

export function requestOf(file: string | undefined, flags: ReadFlags): FstRequest {
  const { kind, machine, isymbols, osymbols } = flags;
  const [inputSymbols, outputSymbols] = [isymbols, osymbols].map((path) => (path ? sourceOf(path, flags) : undefined));
  return { source: sourceOf(file, flags), kind, machine, inputSymbols, outputSymbols };
}

export function requireOneStandardInput(command: Command, files: readonly (string | undefined)[]): void {
  if (files.filter((file) => file === '-').length > 1) command.error('error: only one file can be standard input (-)');
}
