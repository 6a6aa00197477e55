/** 2^27 + 1, which splits a double into halves whose products are exact (Dekker, 1971). */
const SPLITTER = 134217729;

function upperHalf(x: number): number {
  const scaled = SPLITTER * x;
  return scaled - (scaled - x);
}

/** A sum of products that carries its own rounding errors along, and so is as good as one in twice the precision. */
export class CompensatedSum {
  #sum = 0;
  #error = 0;

  add(a: number, b: number): this {
    const product = a * b;
    const aHigh = upperHalf(a);
    const bHigh = upperHalf(b);
    const lost = aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
    const sum = this.#sum + product;
    const taken = sum - this.#sum;
    this.#error += this.#sum - (sum - taken) + (product - taken) + lost;
    this.#sum = sum;
    return this;
  }

  /** Adds a term that is no larger than the rounding of the others, so that its own does not matter. */
  addSmall(term: number): this {
    this.#error += term;
    return this;
  }

  get value(): number {
    return this.#sum + this.#error;
  }

  /** The sum less its `value`: the next sixteen digits. */
  get remainder(): number {
    const { value } = this;
    const taken = value - this.#sum;
    return this.#sum - (value - taken) + (this.#error - taken);
  }
}
