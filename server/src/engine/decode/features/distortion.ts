import type { Feature } from '../feature';

/** Minus the number of source words jumped over between one phrase and the next. */
export function distortion(name: string): Feature & { countsJumps: true } {
  return {
    name,
    size: 1,
    countsJumps: true,
    scoreStep: (step, tally) => tally.add(0, -Math.abs(step.start - step.previousEnd)),
  };
}
