/** What a stream of random numbers is for. Each purpose has its own numbers, so that none disturbs another. */
export const PURPOSE = { fields: 0, initialState: 1, resampling: 2, transferMatrix: 3, bonds: 4, times: 5 } as const;

/** A purpose for each name, by the hash FNV-1a. It has its top bit set, and so is none of those. */
export function namedPurpose(name: string): number {
  const hash = [...name].reduce((hash, letter) => Math.imul(hash ^ letter.codePointAt(0)!, 0x01000193), 0x811c9dc5);
  return (hash | 0x80000000) >>> 0;
}

/** The high 32 bits of the product of two unsigned 32-bit integers. */
function multiplyHigh(a: number, b: number): number {
  return Math.floor(((a >>> 16) * b + Math.floor((a & 0xffff) * b / 0x10000)) / 0x10000);
}

/** Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011): a keyed bijection of a 128-bit counter. */
export function philox(counter: readonly number[], key: readonly number[]): number[] {
  let [a, b, c, d] = counter;
  let [k0, k1] = key;
  for (let round = 0; round < 10; round++) {
    const nextA = (multiplyHigh(0xcd9e8d57, c) ^ b ^ k0) >>> 0;
    const nextC = (multiplyHigh(0xd2511f53, a) ^ d ^ k1) >>> 0;
    b = Math.imul(0xcd9e8d57, c) >>> 0;
    d = Math.imul(0xd2511f53, a) >>> 0;
    a = nextA;
    c = nextC;
    k0 = (k0 + 0x9e3779b9) >>> 0;
    k1 = (k1 + 0xbb67ae85) >>> 0;
  }
  return [a, b, c, d];
}

/** A source of numbers uniform in (0, 1). */
export type Random = () => number;

/** The stream that belongs to (seed, realisation, purpose). Stored runs depend on it: it must never change. */
export function randomStream(seed: number, realization: number, purpose: number): Random {
  const key = [seed % 2 ** 32, Math.floor(seed / 2 ** 32)];
  let drawn = 0;
  let words: number[] = [];
  return () => {
    const half = 2 * (drawn % 2);
    if (half === 0) words = philox([(drawn / 2) % 2 ** 32, Math.floor(drawn / 2 ** 33), realization, purpose], key);
    drawn++;
    return ((words[half] >>> 12) * 2 ** 32 + words[half + 1] + 0.5) / 2 ** 52;
  };
}

/** The items of a list in a random order, by the method of Fisher and Yates. The list is overwritten. */
export function shuffled<T>(list: T[], random: Random): T[] {
  for (let k = list.length - 1; k > 0; k--) {
    const other = Math.floor(random() * (k + 1));
    [list[k], list[other]] = [list[other], list[k]];
  }
  return list;
}

/** A fresh seed from the system's entropy. */
export function drawSeed(): number {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return (high >>> 16) * 2 ** 32 + low;
}
