/** Whether the terms of some spins have a symmetry beside the one that their space has resolved. */
import { contentOf } from "../../fock/content.ts";
import { bitCount, FullSpace } from "../../fock/full_space.ts";
import { type PauliString, signOf, stringsOf } from "../../fock/pauli_strings.ts";
import { conservesParity } from "../../system/operator.ts";
import type { System } from "../../system/system.ts";

/** Two coefficients that differ by less than this share of one are taken to be equal. */
const EQUAL = 1e-9;
/** Past this many sites a word does not hold the strings, and only few particles have a spectrum. */
const MOST_SITES = 26;

/** The number of words that are independent under xor, by Gauss's elimination. */
function rankOf(words: bigint[]): number {
  const basis: bigint[] = [];
  for (let word of words) {
    for (const known of basis) if ((word ^ known) < word) word ^= known;
    if (word !== 0n) basis.push(word);
  }
  return basis.length;
}

/** The translations and the reflections along x, as the site that each site goes to. */
function movesOf({ geometry: { size: [length] }, fields }: System): number[][] {
  const moved = (to: (x: number) => number): number[] =>
    Array.from(fields, (_, site) => site - site % length + to(site % length) % length);
  const shifts = [...Array(length).keys()];
  return [...shifts.slice(1).map((by) => moved((x) => x + by)), ...shifts.map((by) => moved((x) => by + length - x))]
    .filter((image) => image.some((to, site) => to !== site));
}

/** Whether moving the sites, and then turning every spin by π about some axis or none, keeps each sum of strings. */
function isKeptBy(sums: PauliString[][], image: number[]): boolean {
  const moved = (bits: number): number => image.reduce((word, to, site) => word | (bits >> site & 1) << to, 0);
  const tables = sums.map((strings) => new Map(strings.map(({ x, z, re, im }) => [`${x} ${z}`, re + im])));
  const signs = [
    (): number => 1,
    (x: number) => signOf(x),
    (_: number, z: number) => signOf(z),
    (x: number, z: number) => signOf(x ^ z),
  ];
  return signs.some((sign) =>
    sums.every((strings, k) =>
      strings.every(({ x, z, re, im }) =>
        Math.abs((tables[k].get(`${moved(x)} ${moved(z)}`) ?? 0) - sign(x, z) * (re + im)) <= EQUAL * Math.abs(re + im)
      )
    )
  );
}

export function hasSymmetryOfStrings(system: System): boolean {
  const { site, fields, hamiltonian, circuit, protocol } = system;
  const sites = fields.length;
  if (sites > MOST_SITES) return false;
  const { counts, parity } = contentOf(system);
  const isResolved = counts !== null || parity !== undefined;
  if (!isResolved && conservesParity(hamiltonian.otherTerms)) return true;
  const space = new FullSpace(site, sites);
  const sums = (circuit?.periods[0] ?? [hamiltonian]).map((step) => stringsOf(step, space));
  if (protocol.kind === "drive") {
    sums.push(Array.from(fields, (re, site) => ({ x: 0, z: 1 << site, re, im: 0 })).filter(({ re }) => re));
  }
  // Each independent string halves the 4^L products of Pauli matrices that commute with all.
  const symmetries = 2 * sites - rankOf(sums.flat().map(({ x, z }) => BigInt(x) << 32n | BigInt(z)));
  // Without fields Π X is one, but it keeps a sector only if it turns that into itself.
  const flipsAll = sums.flat().every(({ z }) => bitCount(z) % 2 === 0);
  const leavesSector = flipsAll && (counts ? 2 * counts[0] !== sites : isResolved && sites % 2 === 1);
  return symmetries > Number(isResolved) + Number(leavesSector) ||
    movesOf(system).some((image) => isKeptBy(sums, image));
}
