import type { Graph } from "../lattice/graph.ts";
import { writeDense } from "../linalg/symmetric.ts";
import { unitaryEigensystem } from "../linalg/unitary.ts";
import { DEGENERATE_GAP, scaleOf } from "./distinct.ts";
import { arrangeOrbitals, type Orbitals, toOrbital } from "./orbitals.ts";
import type { Unitary } from "./period.ts";

/** The eigenvectors of a small U(T), all at once. Their "energies" are the angles ε T. */
export function denseModes(graph: Graph, unitary: Unitary): Orbitals {
  const n = unitary.real.diagonal.length;
  const [real, imaginary] = [new Float64Array(n * n), new Float64Array(n * n)];
  writeDense(unitary.real, real);
  writeDense(unitary.imaginary, imaginary);
  const { values, vectors } = unitaryEigensystem(n, real, imaginary);
  const found = Array.from(values, (angle, l) => toOrbital(angle, vectors.subarray(l * n, (l + 1) * n)));
  const gap = DEGENERATE_GAP * scaleOf(unitary);
  return arrangeOrbitals(
    graph,
    found,
    values.some((angle, l) => angle - (values[l - 1] ?? values[n - 1] - 2 * Math.PI) <= gap),
  );
}
