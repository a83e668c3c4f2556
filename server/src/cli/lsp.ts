import { Option, type Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('Run the language server, for editors other than VS Code.')
    .option('--stdio', 'speak the Language Server Protocol on standard input and output (the default)')
    // Many clients add this; the server library reads it, and ends the server when that process ends.
    .addOption(new Option('--clientProcessId <pid>').hideHelp())
    .addHelpText('after', '\nExamples:\n  phrasebench lsp --stdio')
    .action(async () => {
      // Loaded here, so that the other subcommands do not wait for it.
      const { createConnection, ProposedFeatures } = await import('vscode-languageserver/node');
      const { startServer } = await import('../lsp/server');
      startServer(createConnection(ProposedFeatures.all, process.stdin, process.stdout));
    });
}
