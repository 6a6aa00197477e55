/** (40): the initial state on some active orbitals, made pure by ancillas. */
import { withScratch } from "../../kernel/wasm.ts";
import { eigensystem } from "../../linalg/eigen.ts";
import { entries, matrixOf, product, transposed } from "../../linalg/matrix.ts";
import { Accumulator, type Sparse } from "../../support/sparse.ts";
import type { Slater } from "./listing.ts";
import type { Parts } from "./parts.ts";

/** The orbitals of a system, its initial state, and the parts that a region divides it into. */
export interface Divided {
  energies: Float64Array;
  vectors: Sparse;
  occupation: Uint8Array;
  parts: Parts;
}

export interface Modes {
  /** Its first modes are the active orbitals, and the others their ancillas. */
  slater: Slater;
  /** X of (38) among the active orbitals, and among the ancillas. */
  active: Float64Array;
  ancillas: Float64Array;
}

/** Some orbitals as the rows of a dense matrix, on the sites where any of them has an amplitude above `least`. */
function denseRows(vectors: Sparse, orbitals: Int32Array, least: number): { sites: Int32Array; rows: Float64Array } {
  const { start, index, value } = vectors;
  const reached = new Accumulator(start.length - 1);
  for (const l of orbitals) {
    for (let k = start[l]; k < start[l + 1] && Math.abs(value[k]) > least; k++) reached.add(index[k], 0);
  }
  const sites = reached.touched.subarray(0, reached.count);
  // The accumulator now holds the place of each site, counted from 1.
  sites.forEach((site, place) => reached.add(site, place + 1));
  const rows = new Float64Array(orbitals.length * sites.length);
  orbitals.forEach((l, a) => {
    for (let k = start[l]; k < start[l + 1]; k++) {
      if (reached.has(index[k])) rows[a * sites.length + reached.values[index[k]] - 1] = value[k];
    }
  });
  return { sites, rows };
}

/** Σ_i weight_i a(i) b(i) for each two rows a and b. */
function weightedOverlaps(rows: Float64Array, weights: Float64Array): Float64Array {
  const count = rows.length / weights.length;
  const weighted = new Float64Array(rows.length);
  for (let row = 0; row < rows.length; row += weights.length) {
    for (let i = 0; i < weights.length; i++) weighted[row + i] = rows[row + i] * weights[i];
  }
  return withScratch(() => {
    const [a, b] = [rows, weighted].map((values) => matrixOf(values, count, weights.length));
    return entries(product(a, transposed(b))).slice();
  });
}

/** An eigenmode of G among the active orbitals gets an ancilla if the variance of its occupation passes `floor`. */
export function modesOf({ vectors, occupation, parts }: Divided, orbitals: Int32Array, floor: number): Modes {
  const { sites, rows } = denseRows(vectors, orbitals, Math.sqrt(floor) / 100);
  const count = orbitals.length;
  const width = sites.length;
  const siteOccupations = new Float64Array(width).map((_, i) => occupation[sites[i]]);
  const g = weightedOverlaps(rows, siteOccupations);
  const { values: nu, vectors: u } = eigensystem(count, (matrix) => matrix.set(g));
  const mixed = [...nu.keys()].filter((k) => nu[k] * (1 - nu[k]) > floor);
  const held = [...nu.keys()].filter((k) => nu[k] > 0.5 || mixed.includes(k));

  const slater = { modes: count + mixed.length, particles: held.length };
  const matrix = new Float64Array(slater.modes * slater.particles);
  const mixedRows = new Float64Array(mixed.length * count);
  held.forEach((k, particle) => {
    const ancilla = mixed.indexOf(k);
    const share = ancilla < 0 ? 1 : Math.sqrt(nu[k]);
    for (let a = 0; a < count; a++) matrix[a * slater.particles + particle] = share * u[k * count + a];
    if (ancilla < 0) return;
    matrix[(count + ancilla) * slater.particles + particle] = Math.sqrt(1 - nu[k]);
    mixedRows.set(u.subarray(k * count, (k + 1) * count), ancilla * count);
  });
  const ancillaRows = withScratch(() =>
    entries(product(matrixOf(mixedRows, mixed.length, count), matrixOf(rows, count, width))).slice()
  );
  mixed.forEach((k, ancilla) => {
    const deviation = Math.sqrt(nu[k] * (1 - nu[k]));
    for (let i = 0; i < width; i++) ancillaRows[ancilla * width + i] *= (siteOccupations[i] - nu[k]) / deviation;
  });
  const partOf = new Float64Array(width).map((_, i) => parts[sites[i]]);
  return {
    slater: { ...slater, matrix },
    active: weightedOverlaps(rows, partOf),
    ancillas: weightedOverlaps(ancillaRows, partOf),
  };
}
