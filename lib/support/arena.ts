/** The bytes of the first block. Each later one is twice as large, up to the most. */
const FIRST_BLOCK = 1 << 12;
const MOST_BLOCK = 1 << 20;

/**
 * Cuts many short arrays of zeros from a few blocks, since an array with memory of its own costs as much as a thousand
 * additions. An array keeps its whole block alive, so those of one arena should live about equally long.
 */
export class Arena {
  #block = new ArrayBuffer(0);
  #used = 0;

  /** The place of some bytes in the block. */
  #reserve(bytes: number): number {
    if (this.#used + bytes > this.#block.byteLength) {
      const usual = Math.min(MOST_BLOCK, Math.max(FIRST_BLOCK, 2 * this.#block.byteLength));
      this.#block = new ArrayBuffer(Math.max(usual, bytes));
      this.#used = 0;
    }
    this.#used += bytes;
    return this.#used - bytes;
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
    new Uint8Array(this.#block, 0, this.#used).fill(0);
    this.#used = 0;
  }
}
