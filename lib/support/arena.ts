/** The bytes of the first block. Each later one is twice as large, up to the most. */
const FIRST_BLOCK = 1 << 9;
const MOST_BLOCK = 1 << 20;

/** Arrays of up to `SHORT` bytes are cut from a pool that all callers share. One that is kept holds on to its pool. */
const SHORT = 1 << 10;
const POOL = 1 << 15;
let pool = new ArrayBuffer(0);
let pooled = 0;

/** Zeros. The sums over small windows would otherwise spend a quarter of their time in asking for memory. */
function zeros<List>(
  Kind: { new (buffer: ArrayBuffer, at: number, length: number): List; BYTES_PER_ELEMENT: number },
  length: number,
): List {
  const bytes = length * Kind.BYTES_PER_ELEMENT;
  if (bytes > SHORT) return new Kind(new ArrayBuffer(bytes), 0, length);
  if (pooled + bytes > pool.byteLength) [pool, pooled] = [new ArrayBuffer(POOL), 0];
  const list = new Kind(pool, pooled, length);
  pooled += (bytes + 7) & ~7;
  return list;
}

export const zeroReals = (length: number): Float64Array => zeros<Float64Array>(Float64Array, length);
export const zeroIntegers = (length: number): Int32Array => zeros<Int32Array>(Int32Array, length);
export const zeroBytes = (length: number): Uint8Array => zeros<Uint8Array>(Uint8Array, length);

/**
 * Cuts many short arrays of zeros from a few blocks, since an array with memory of its own costs as much as a thousand
 * additions. An array keeps its whole block alive, so those of one arena should live about equally long.
 */
export class Arena {
  #block: ArrayBufferLike = pool;
  /** The arena has the bytes of the block from `#first` to `#end`, and has given out those before `#next`. */
  #first = 0;
  #next = 0;
  #end = 0;

  /** The place of some bytes in the block. */
  #reserve(bytes: number): number {
    if (this.#next + bytes > this.#end) {
      const usual = Math.min(MOST_BLOCK, Math.max(FIRST_BLOCK, 2 * (this.#end - this.#first)));
      const { buffer, byteOffset, length } = zeroBytes(Math.max(usual, bytes));
      [this.#block, this.#first, this.#next, this.#end] = [buffer, byteOffset, byteOffset, byteOffset + length];
    }
    this.#next += bytes;
    return this.#next - bytes;
  }

  reals(length: number): Float64Array {
    const at = this.#reserve(8 * length);
    return new Float64Array(this.#block, at, length);
  }

  integers(length: number): Int32Array {
    const at = this.#reserve(8 * Math.ceil(length / 2));
    return new Int32Array(this.#block, at, length);
  }

  /** Lets the next arrays take the place of those given out so far. */
  reuse(): void {
    new Uint8Array(this.#block, this.#first, this.#next - this.#first).fill(0);
    this.#next = this.#first;
  }
}
