import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import { Accumulator, largestOf } from "../support/sparse.ts";
import { type Orbital, toOrbital } from "./orbitals.ts";
import type { OneParticleOperator } from "./piece.ts";

/** Levels closer than this, relative to the energy scale, have orbitals that rounding mixes. */
export const DEGENERATE_GAP = 1e-10;
/** Eigenvectors further apart in energy than this are orthogonal to 1e-11 without help. */
const CLOSE_GAP = 1e-5;
/** The amplitudes on a shared site from which two orbitals are made orthogonal, and from which they could mix. */
const OVERLAPPING = 1e-11;
const MIXED = 1e-7;

/** The size of the entries that rounding errors are relative to. */
export function levelScale({ diagonal, bonds }: SymmetricMatrix): number {
  const hopping = largestOf(bonds.value);
  return Math.max(hopping, 1e-3 * largestOf(diagonal), Number.MIN_VALUE);
}

/** Gram-Schmidt among orbitals of nearly one energy that share sites. */
function separate(group: Orbital[], scale: number, work: Accumulator): { kept: Orbital[]; degenerate: boolean } {
  const kept: Orbital[] = [];
  const onSite = new Map<number, Orbital[]>();
  const bulk = ({ index, value }: Orbital, least = OVERLAPPING): Int32Array =>
    index.filter((_, k) => Math.abs(value[k]) > least);
  let degenerate = false;
  for (const candidate of group) {
    const met = [...new Set([...bulk(candidate)].flatMap((site) => onSite.get(site) ?? []))];
    let orbital = candidate;
    if (met.length > 0) {
      work.addRow(candidate);
      for (const { index, value } of [...met, ...met]) {
        const overlap = value.reduce((sum, x, k) => sum + x * work.values[index[k]], 0);
        value.forEach((x, k) => work.add(index[k], -overlap * x));
      }
      const { index, value } = work.take();
      const norm = Math.sqrt(value.reduce((sum, x) => sum + x * x, 0));
      if (norm < 0.1) continue;
      orbital = toOrbital(candidate.energy, value.map((x) => x / norm), index);
      const own = new Set(bulk(candidate, MIXED));
      degenerate ||= met.some((other) =>
        candidate.energy - other.energy < DEGENERATE_GAP * scale && bulk(other, MIXED).some((site) => own.has(site))
      );
    }
    kept.push(orbital);
    for (const site of bulk(orbital)) onSite.set(site, [...onSite.get(site) ?? [], orbital]);
  }
  return { kept, degenerate };
}

/** Drops the orbitals that were found twice, and makes those of nearly equal energy orthogonal. */
export function distinct(found: Orbital[], sites: number, scale: number): { kept: Orbital[]; degenerate: boolean } {
  const sorted = found.toSorted((a, b) => a.energy - b.energy);
  const work = new Accumulator(sites);
  const kept: Orbital[] = [];
  let degenerate = false;
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    while (end < sorted.length && sorted[end].energy - sorted[end - 1].energy < CLOSE_GAP * scale) end++;
    const group = end - first > 1
      ? separate(sorted.slice(first, end), scale, work)
      : { kept: [sorted[first]], degenerate: false };
    for (const orbital of group.kept) kept.push(orbital);
    degenerate ||= group.degenerate;
  }
  return { kept, degenerate };
}

/** The same for a Hamiltonian or for U(T). */
export function scaleOf(operator: OneParticleOperator): number {
  return "diagonal" in operator
    ? levelScale(operator)
    : Math.max(levelScale(operator.real), levelScale(operator.imaginary));
}
