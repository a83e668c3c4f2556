#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../../package.json';
import { errorCode } from '../formats/io/fileErrors';
import { InputError } from '../formats/problem';
import { Cancelled } from '../model/job';
import { addAlign } from './align';
import { addCheck } from './check';
import { addConcordance } from './concordance';
import { addExplain } from './explain';
import { addCheckCorpus } from './checkCorpus';
import { addExtract } from './extract';
import { addFill } from './fill';
import { addFst } from './fst';
import { addLm } from './lm';
import { addLsp } from './lsp';
import { addPerplexity } from './perplexity';
import { addRerank } from './rerank';
import { addScore } from './score';
import { addSplit } from './split';
import { addShards } from './shards';
import { addSymmetrize } from './symmetrize';
import { addTokenize } from './tokenize';
import { addTrain } from './train';
import { addTranslate } from './translate';
import { addTune } from './tune';

const SUBCOMMANDS = {
  'Train and translate:': [addTrain, addTranslate, addScore, addTune, addExplain, addConcordance, addFill],
  'Single stages:': [addTokenize, addAlign, addSymmetrize, addExtract, addLm, addPerplexity, addRerank, addFst],
  'Files and tools:': [addCheck, addCheckCorpus, addSplit, addShards, addLsp],
};

const EXIT = { success: 0, badInput: 1, badUsage: 2, bug: 70, cancelled: 130 };

/** Tells the user why the command stopped, and returns its exit code. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.success : EXIT.badUsage;
  // The reader of a pipe, such as `head`, has had enough.
  if (errorCode(error) === 'EPIPE') return EXIT.success;
  if (error instanceof InputError || error instanceof Cancelled) {
    console.error(error.message);
    return error instanceof Cancelled ? EXIT.cancelled : EXIT.badInput;
  }
  console.error('Phrasebench failed unexpectedly. Please report this, with the command that you ran:\n', error);
  return EXIT.bug;
}

const program = new Command('phrasebench')
  .description(description)
  .version(version)
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();
for (const [heading, commands] of Object.entries(SUBCOMMANDS)) {
  program.commandsGroup(heading);
  for (const add of commands) add(program);
}
program.helpCommand(true);

// A failed write is reported to its caller; without a listener it would also crash the process.
process.stdout.on('error', () => undefined);
process.stderr.on('error', () => undefined);
program.parseAsync().catch((error: unknown) => {
  process.exitCode = report(error);
});
