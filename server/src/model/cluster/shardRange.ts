/** Part `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Shards are consecutive, so their outputs joined in order are the output of the whole. */
export function shardRange(length: number, { index, count }: Shard): { from: number; to: number } {
  return { from: Math.floor(((index - 1) * length) / count), to: Math.floor((index * length) / count) };
}
