/** 32-bit hashing for open-addressing tables. Cache files store these values: a change needs a new cache version. */

/** Folds `value` into `hash`. Every bit of the result is usable, so tables may mask it. */
export function hashPair(hash: number, value: number): number {
  let mixed = (Math.imul(hash, 0x9e3779b1) + value) | 0;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** FNV-1a of `bytes[start..end)`, with a final mix. */
export function hashBytes(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hashPair(hash, end - start);
}

/** The smallest power of two that holds `entries` at no more than the given load. */
export function tableCapacity(entries: number, load = 0.5): number {
  let capacity = 16;
  while (capacity * load < entries) capacity *= 2;
  return capacity;
}
