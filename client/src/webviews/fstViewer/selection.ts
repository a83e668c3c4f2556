import type { Place } from '../../../../server/src/model/fst/view/types';
import type { Layout, PlacedArc, PlacedState } from './layout';

export type Item = PlacedState | PlacedArc;

export const isState = (item: Item): item is PlacedState => 'state' in item;
export const placeOf = (item: Item): Place => (isState(item) ? { state: item.state } : { line: item.line });
const arcsOf = ({ edges }: Layout): PlacedArc[] => edges.flatMap(({ arcs }) => arcs);

/** What the picture has at a place. A line is an arc, or the final state that it declares. */
export function itemAt(layout: Layout, place: Place | undefined): Item | undefined {
  if (!place) return undefined;
  if ('state' in place) return layout.states.find(({ state }) => state === place.state);
  const finals = layout.states.filter(({ finalCost }) => finalCost !== undefined);
  return [...arcsOf(layout), ...finals].find(({ line }) => line === place.line);
}

/** Right and Left go along the arcs and against them. Up and Down go through a state's arcs, or through all states. */
export function neighbour(layout: Layout, item: Item | undefined, key: string): Item | undefined {
  if (!item) return layout.states[0];
  const arcs = arcsOf(layout).sort((a, b) => a.y - b.y);
  const cycle = <T>(items: T[], from: T): T | undefined =>
    items.at((items.indexOf(from) + (key === 'ArrowDown' ? 1 : -1)) % items.length);
  if (key === 'ArrowUp' || key === 'ArrowDown') {
    return isState(item)
      ? cycle(layout.states, item)
      : cycle(
          arcs.filter(({ from }) => from === item.from),
          item,
        );
  }
  const isForward = key === 'ArrowRight';
  if (!isState(item)) return itemAt(layout, { state: isForward ? item.to : item.from });
  const own = arcs.filter(({ from, to }) => (isForward ? from : to) === item.state);
  return own.find(({ from, to }) => from !== to) ?? own[0];
}
