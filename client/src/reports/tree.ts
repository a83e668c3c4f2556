import {
  EventEmitter,
  ThemeColor,
  ThemeIcon,
  TreeItemCollapsibleState,
  Uri,
  window,
  type TreeItem,
  type TreeView,
} from 'vscode';
import type { Workbench } from '../workbench/workbench';
import type { Setting } from './history';

/** A row of the side bar. A command in its menu is called with it. Its `id` need differ only from its siblings'. */
export interface Row extends TreeItem {
  id: string;
  children?: Row[];
  /** The path of the model that it belongs to. */
  model?: string;
}

/** A tree view of the rows that `load` gives. */
export class Tree<Top extends Row = Row> {
  readonly view: TreeView<Row>;
  private readonly changed = new EventEmitter<void>();

  constructor(workbench: Workbench, id: string, load: () => Top[] | Promise<Top[]>, canSelectMany = false) {
    const treeDataProvider = {
      onDidChangeTreeData: this.changed.event,
      getTreeItem: (row: Row): TreeItem => ({
        collapsibleState: row.children?.length ? TreeItemCollapsibleState.Collapsed : TreeItemCollapsibleState.None,
        ...row,
      }),
      getChildren: (parent?: Row): Row[] | Promise<Row[]> =>
        parent?.children?.map((row) => ({ model: parent.model, ...row, id: `${parent.id}\n${row.id}` })) ?? load(),
    };
    this.view = workbench.own(window.createTreeView(id, { treeDataProvider, canSelectMany }));
    workbench.own(this.changed);
  }

  redraw(): void {
    this.changed.fire();
  }
}

export const icon = (name: string, color?: string): ThemeIcon =>
  new ThemeIcon(name, color === undefined ? undefined : new ThemeColor(color));

export function opening(path: string): Pick<Row, 'command'> {
  return { command: { command: 'vscode.open', title: 'Open', arguments: [Uri.file(path)] } };
}

export function settingRows(settings: Setting[]): Row[] {
  return settings.map(([name, value]) => ({ id: name, label: name, description: value, tooltip: `${name}: ${value}` }));
}
