/** What the viewer asks about a machine, and gets. All is plain JSON. States and 1-based lines are the file's own. */
import type { FstLayout } from '../../../formats/fst';
import type { WeightDisplay } from '../../../formats/fst/writeDot';
import type { Notice } from '../../../formats/problem';
import type { Split } from '../inputRunner';
import type { FstPath } from '../paths';

export interface MachineDescription {
  states: number;
  arcs: number;
  /** Which of the file's machines this is, from 1, and how many there are. */
  machine: number;
  machines: number;
  /** The first line of each machine after the first. */
  laterMachineLines: number[];
  layout: FstLayout;
  /** How the file spells epsilon, which is the empty string in arcs. */
  epsilon: string;
  skippedLines: number;
  firstError?: Notice;
}

export interface ViewArc {
  from: number;
  to: number;
  input: string;
  output: string;
  /** Null stands for Infinity, which JSON lacks. */
  cost: number | null;
  line: number;
}

export type Side = 'out' | 'in';

export interface ViewState {
  state: number;
  isStart: boolean;
  finalCost?: number;
  /** The line that makes it final, or else that of its first arc. */
  line: number;
  /** How many of its arcs are not in the picture. */
  hidden: Record<Side, number>;
}

/** The part of a machine that is drawn. */
export interface Scene {
  states: ViewState[];
  arcs: ViewArc[];
}

/** The arcs on one side of a state whose labels hold `filter`, in any case. */
export interface ArcChoice {
  state: number;
  side: Side;
  filter?: string;
}

export type Place = { line: number } | { state: number };

export interface SceneRequest {
  /** What to draw the neighbourhood of. A line that defines nothing stands for the nearest that does. */
  centre?: Place;
  /** Each step up doubles the neighbourhood. */
  reach?: number;
  /** Arcs and final states that must be drawn. */
  lines?: number[];
  /** Each adds the cheapest few of its arcs that are not drawn yet. */
  expansions?: ArcChoice[];
}

export interface PathsRequest {
  /** Without it, the best paths of the whole machine. */
  input?: string;
  count: number;
  split?: Split;
}

export interface FoundPaths {
  /** Cheapest first. */
  paths: FstPath[];
  /** When an input has no path: its tokens, how many were read, by which path, and why no more. */
  stuck?: { tokens: string[]; read: number; path?: FstPath; explanation: string };
}

export interface ArcList {
  /** The cheapest of `total`, cheapest first. */
  arcs: ViewArc[];
  total: number;
}

export interface Found extends ArcList {
  /** The state or line that the text names, if it does. */
  place?: Place;
}

export interface ViewQueries {
  scene: { params: SceneRequest; result: Scene };
  arcs: { params: ArcChoice; result: ArcList };
  search: { params: { text: string }; result: Found };
  paths: { params: PathsRequest; result: FoundPaths };
  summary: { params: object; result: [name: string, value: string][] };
  dot: { params: { scene: SceneRequest; weights: WeightDisplay }; result: string };
}

export type ViewQuery = {
  [Name in keyof ViewQueries]: { name: Name; params: ViewQueries[Name]['params'] };
}[keyof ViewQueries];
export type ViewAnswer = ViewQueries[keyof ViewQueries]['result'];
