/** Whether a file is read as an acceptor or a transducer. The text's code lens and the viewer share one choice. */
import { commands, EventEmitter, Uri, workspace } from 'vscode';
import type { FstKind } from '../../../server/src/formats/fst';
import { sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

export const FST_LANGUAGE = 'phrasebench-fst';
const SERVER_COMMAND = 'phrasebench.read.fstKind';

type Choice = FstKind | 'auto';

const chosen = new Map<string, Choice>();
const changed = new EventEmitter<Uri>();
export const onDidChooseKind = changed.event;

export function rememberKind(uri: Uri, kind: Choice): void {
  chosen.set(uri.toString(), kind);
  changed.fire(uri);
}

export function followKindChoices(workbench: Workbench): void {
  workbench.client.middleware.executeCommand = (command, args, next) => {
    if (command === SERVER_COMMAND) rememberKind(Uri.parse(args[0].uri), args[0].kind);
    return next(command, args);
  };
  workbench.own(workspace.onDidCloseTextDocument(({ uri }) => chosen.delete(uri.toString())));
}

export async function chooseKind(uri: Uri, kind: FstKind): Promise<void> {
  const isOpen = workspace.textDocuments.some((open) => sameFile(open.uri, uri) && open.languageId === FST_LANGUAGE);
  if (isOpen) await commands.executeCommand(SERVER_COMMAND, { uri: uri.toString(), kind });
  else rememberKind(uri, kind);
}

/** Undefined if it is to be inferred. */
export function kindOf(uri: Uri): FstKind | undefined {
  const kind = chosen.get(uri.toString()) ?? workspace.getConfiguration('phrasebench', uri).get<Choice>('fst.kind');
  return kind === 'auto' ? undefined : kind;
}
