import type { Manifest } from '../folder/manifest';

export const HELD_OUT_STAGE = 'held-out';

export interface HeldOutResult {
  /** Whether the finished model was built from these pairs too, so that it would only recite them. */
  putBack: boolean;
}

export function hasSeenHeldOut({ training }: Manifest): boolean {
  return (training?.stages[HELD_OUT_STAGE]?.result as HeldOutResult | undefined)?.putBack ?? false;
}
