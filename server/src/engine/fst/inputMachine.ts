import { NONE } from './arcTable';
import type { ArcList, Machine } from './machine';

/** One way to read a token. */
export interface Reading {
  label: number;
  cost: number;
}

/** The acceptor of one input, in which each token may have several readings. State `i` has read `i` tokens. */
export function inputMachine(tokens: readonly (readonly Reading[])[]): Machine {
  return {
    start: 0,
    finalWeight: (state) => (state === tokens.length ? 0 : Infinity),
    expand(state: number, arcs: ArcList): void {
      if (state === tokens.length) return;
      for (const { label, cost } of tokens[state]) arcs.push(state + 1, label, label, cost, NONE, NONE);
    },
  };
}
