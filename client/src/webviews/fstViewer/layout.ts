/** Graphviz places the states and routes the arcs. It is given sizes only, so no label can be taken for its markup. */
import type { Scene, ViewArc, ViewState } from '../../../../server/src/model/fst/view/types';
import { formatWeight, runsOf, textOf, type Notation, type Run } from './labels';

/** In pixels, which Graphviz calls points. */
export const FONT_SIZE = 12;
export const ROW_HEIGHT = 16;
const MARGIN = 24;
/** Above and below a state, so that its counts of hidden arcs cover no arrowhead. */
const BADGE_ROOM = 10;
const POINTS_PER_INCH = 72;

export interface Point {
  x: number;
  y: number;
}

export interface PlacedState extends ViewState, Point {
  radius: number;
  /** Its number and, if it has one, its final weight. */
  rows: string[];
}

export interface PlacedArc extends ViewArc, Point {
  runs: Run[];
  width: number;
}

/** All the arcs from one state to another share a line, with a row of the label for each. */
export interface Edge {
  /** SVG path data. */
  curve: string;
  head: string;
  arcs: PlacedArc[];
}

export interface Layout {
  width: number;
  height: number;
  states: PlacedState[];
  edges: Edge[];
}

/** Graphviz's `json0` format. */
interface Placement {
  bb: string;
  objects?: { pos: string }[];
  edges?: { id: string; pos: string; lp: string }[];
}

/** A scene with the sizes of its parts, but not yet their places. */
export interface Sketch {
  dot: string;
  /** Takes what Graphviz made of `dot`. */
  complete(placement: string): Layout;
}

/** `measure` gives the width of a text. */
export function sketch(scene: Scene, notation: Notation, measure: (text: string) => number): Sketch {
  const states = scene.states.map((state) => {
    const rows = [String(state.state), ...(state.finalCost ? [formatWeight(state.finalCost, notation.weights)] : [])];
    const inner = Math.max(15, Math.hypot(Math.max(...rows.map(measure)), rows.length * FONT_SIZE) / 2 + 4);
    return { ...state, rows, radius: Math.ceil(inner) + (state.finalCost === undefined ? 0 : 3) };
  });
  const byEnds = new Map<string, Omit<PlacedArc, keyof Point>[]>();
  for (const arc of scene.arcs) {
    const [ends, runs] = [`${arc.from} -> ${arc.to}`, runsOf(arc, notation)];
    byEnds.set(ends, [...(byEnds.get(ends) ?? []), { ...arc, runs, width: Math.ceil(measure(textOf(runs))) + 8 }]);
  }
  const bundles = [...byEnds];
  const dot = [
    'digraph { rankdir=LR; nodesep=0.25; ranksep=0.3; nslimit=4; mclimit=0.5;',
    'node [shape=ellipse, fixedsize=true, label=""]; edge [arrowsize=0.7];',
    ...states.map(({ state, radius, hidden }) => {
      const [width, height] = [radius, radius + (hidden.in + hidden.out > 0 ? BADGE_ROOM : 0)];
      return `${state} [width=${(2 * width) / POINTS_PER_INCH}, height=${(2 * height) / POINTS_PER_INCH}];`;
    }),
    ...bundles.map(([ends, arcs], id) => {
      const size = `width="${Math.max(...arcs.map(({ width }) => width))}" height="${arcs.length * ROW_HEIGHT}"`;
      return `${ends} [id=${id}, label=<<table border="0" fixedsize="true" ${size}><tr><td></td></tr></table>>];`;
    }),
    '}',
  ].join('\n');

  const complete = (json: string): Layout => {
    const placement: Placement = JSON.parse(json);
    const [, , width, height] = placement.bb.split(',').map(Number);
    const pointOf = (text: string): Point => {
      const [x, y] = text.split(',').slice(-2).map(Number);
      return { x: rounded(x + MARGIN), y: rounded(height - y + MARGIN) };
    };
    const edges = (placement.edges ?? []).map(({ id, pos, lp }): Edge => {
      const [tip, ...points] = pos.split(' ').map(pointOf);
      const [, arcs] = bundles[Number(id)];
      const { x, y } = pointOf(lp);
      return {
        curve: `M${pair(points[0])}C${points.slice(1).map(pair).join(' ')}`,
        head: arrowHead(points[points.length - 1], tip),
        arcs: arcs.map((arc, row) => ({ ...arc, x, y: y + (row - (arcs.length - 1) / 2) * ROW_HEIGHT })),
      };
    });
    return {
      width: Math.ceil(width) + 2 * MARGIN,
      height: Math.ceil(height) + 2 * MARGIN,
      states: (placement.objects ?? []).map(({ pos }, i) => ({ ...states[i], ...pointOf(pos) })),
      edges,
    };
  };
  return { dot, complete };
}

const rounded = (value: number): number => Math.round(value * 10) / 10;
const pair = ({ x, y }: Point): string => `${rounded(x)},${rounded(y)}`;

function arrowHead(base: Point, tip: Point): string {
  const [dx, dy] = [(tip.y - base.y) * 0.4, (base.x - tip.x) * 0.4];
  return `M${pair(tip)}L${pair({ x: base.x + dx, y: base.y + dy })} ${pair({ x: base.x - dx, y: base.y - dy })}Z`;
}

/** The arrow that marks the start. */
export function startMark({ x, y, radius }: PlacedState): string {
  return `M${pair({ x: x - radius - 2, y })}l-10,-6v12Z`;
}

/** The middle of a row of a state's text. */
export const rowY = ({ y, rows }: PlacedState, row: number): number => y + (row - (rows.length - 1) / 2) * FONT_SIZE;
