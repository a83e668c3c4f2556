import { Disposable, EventEmitter, Uri, workspace, type Memento } from 'vscode';
import { sameFile } from '../workbench/files';
import type { Workbench } from '../workbench/workbench';

const KEY = 'filePairs';

/** Two files whose lines translate each other. */
export interface FilePair {
  source: Uri;
  target: Uri;
}

/** The files that the user has paired in this workspace. A target has one source; a source may have several targets. */
export class FilePairs extends Disposable {
  private readonly changed = new EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private pairs: FilePair[];

  constructor(private readonly state: Memento) {
    super(() => Disposable.from(renames, closings, this.changed).dispose());
    this.pairs = state
      .get<[string, string][]>(KEY, [])
      .map(([source, target]) => ({ source: Uri.parse(source), target: Uri.parse(target) }));
    const renames = workspace.onDidRenameFiles(({ files }) => {
      const moved = (uri: Uri): Uri => files.find(({ oldUri }) => sameFile(oldUri, uri))?.newUri ?? uri;
      void this.set(this.pairs.map(({ source, target }) => ({ source: moved(source), target: moved(target) })));
    });
    // The name of an untitled document is given to the next one.
    const closings = workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (uri.scheme === 'untitled' && isClosed && this.partnersOf(uri).length > 0) void this.unpair(uri);
    });
  }

  get all(): readonly FilePair[] {
    return this.pairs;
  }

  sourceOf(target: Uri): Uri | undefined {
    return this.pairs.find((pair) => sameFile(pair.target, target))?.source;
  }

  /** The files that `uri` is paired with, in either role. */
  partnersOf(uri: Uri): Uri[] {
    return this.pairs.flatMap(({ source, target }) =>
      sameFile(source, uri) ? [target] : sameFile(target, uri) ? [source] : [],
    );
  }

  pair(source: Uri, target: Uri): Promise<void> {
    const isReplaced = (old: FilePair): boolean =>
      sameFile(old.target, target) || (sameFile(old.target, source) && sameFile(old.source, target));
    return this.set([...this.pairs.filter((old) => !isReplaced(old)), { source, target }]);
  }

  /** Ends every pair that `uri` is a part of. */
  unpair(uri: Uri): Promise<void> {
    return this.set(this.pairs.filter(({ source, target }) => !sameFile(source, uri) && !sameFile(target, uri)));
  }

  private async set(pairs: FilePair[]): Promise<void> {
    this.pairs = pairs;
    this.changed.fire();
    const uris = pairs.map(({ source, target }) => [source, target]);
    const lasting = uris.filter((pair) => pair.every(({ scheme }) => scheme !== 'untitled'));
    await this.state.update(
      KEY,
      lasting.map((pair) => pair.map(String)),
    );
  }
}

const stores = new WeakMap<Workbench, FilePairs>();

/** The one store of pairs. The commands `phrasebench.pairFiles` and `phrasebench.unpairFiles` change it. */
export function filePairs(workbench: Workbench): FilePairs {
  const store = stores.get(workbench) ?? workbench.own(new FilePairs(workbench.context.workspaceState));
  stores.set(workbench, store);
  return store;
}
