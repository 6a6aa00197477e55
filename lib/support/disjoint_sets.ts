/** Sets of the numbers from 0 on, which are joined two at a time. */
export class DisjointSets {
  readonly #parent: Int32Array;
  readonly #size: Int32Array;

  constructor(count: number) {
    this.#parent = new Int32Array(count).map((_, k) => k);
    this.#size = new Int32Array(count).fill(1);
  }

  rootOf(k: number): number {
    while (this.#parent[k] !== k) k = this.#parent[k] = this.#parent[this.#parent[k]];
    return k;
  }

  /** Does nothing if the two sets together would have more than `most` members. */
  join(a: number, b: number, most = Infinity): void {
    const [first, second] = [this.rootOf(a), this.rootOf(b)];
    if (first === second || this.#size[first] + this.#size[second] > most) return;
    this.#parent[second] = first;
    this.#size[first] += this.#size[second];
  }

  /** Those of at least `least` members, each rising. */
  sets(least = 1): Int32Array[] {
    const members = [...this.#parent.keys()].filter((k) => this.#size[this.rootOf(k)] >= least);
    return [...Map.groupBy(members, (k) => this.rootOf(k)).values()].map((set) => Int32Array.from(set));
  }
}
