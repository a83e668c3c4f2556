/** Typed arrays on `SharedArrayBuffer`: outside the JavaScript heap, and passed to worker threads without a copy. */

export type NumberArray = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export interface ArrayType<T extends NumberArray> {
  new (buffer: SharedArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

/** A zero-filled shared array, as in `shared(Int32Array, 100)`. */
export function shared<T extends NumberArray>(type: ArrayType<T>, length: number): T {
  return new type(new SharedArrayBuffer(length * type.BYTES_PER_ELEMENT));
}

/** A shared copy of `array`, cut or padded with zeros to `length`. */
export function sharedCopy<T extends NumberArray>(array: T, length: number = array.length): T {
  const copy = shared(array.constructor as ArrayType<T>, length);
  copy.set(length < array.length ? array.subarray(0, length) : array);
  return copy;
}

/**
 * `array` itself if it holds `length` elements, or else a larger copy.
 * The copy is not shared, because V8 is slow to free shared buffers and growing leaves many behind.
 */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, array.length * 2));
  larger.set(array);
  return larger;
}

/** A `Float64Array` that grows at its end. */
export class NumberList {
  values: Float64Array = new Float64Array(1024);
  length = 0;

  push(value: number): void {
    const at = this.extend(1);
    this.values[at] = value;
  }

  /** Adds `count` places, whose values are left to the caller, and returns the first. It may replace `values`. */
  extend(count: number): number {
    this.length += count;
    this.values = withRoom(this.values, this.length);
    return this.length - count;
  }
}

/** An `Int32Array` that grows at its end. */
export class IntList {
  values: Int32Array = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.values = withRoom(this.values, this.length + 1);
    this.values[this.length++] = value;
  }

  /** The elements so far; valid until the next `push`. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  toShared(): Int32Array {
    return sharedCopy(this.values, this.length);
  }
}
