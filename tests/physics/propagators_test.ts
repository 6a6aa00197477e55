/** Every algorithm's U(t) on vectors that are no configuration, forwards and backwards. */
import { buildSystem } from "../../lib/model/build.ts";
import { stringSeries } from "../../lib/solvers/exact/algorithms/isolated.ts";
import { ALGORITHMS } from "../../lib/solvers/exact/algorithms/table.ts";
import { byFloquetStates, byPeriods } from "../../lib/solvers/exact/floquet.ts";
import { couplingsOf, findBasis } from "../../lib/solvers/lbit/basis.ts";
import { effectiveEvolution } from "../../lib/solvers/lbit/vector/propagator.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { assert, assertClose } from "../support/assert.ts";
import { eigen, evolve, hamiltonian, onesOf, range, sum } from "../support/oracle.ts";

const RING = { size: [6], disorder: 2, interaction: 1.1, method: "exact", seed: 1 };
const STATES = range(64).filter((state) => onesOf(state).length === 3);
const DRIVE = { amplitude: 0.7, frequency: 2 * Math.PI };

/** Three vectors: a complex one, a real one, and a configuration other than the initial one. */
const VECTORS = [
  Float64Array.from(range(40), (k) => Math.sin(1 + k * k) / 4),
  Float64Array.from(range(40), (k) => k % 2 ? 0 : Math.cos(k) / 3),
  Float64Array.from(range(40), (k) => Number(k === 6)),
];

function evolved(propagator, psi, times) {
  const found = [];
  propagator.evolve(psi, times, (vector) => found.push(vector.slice()));
  return found;
}

/** <a|b>, as its real and imaginary part. */
const overlap = (a, b) => [
  sum([...a].map((part, k) => part * b[k])),
  sum([...a].map((part, k) => k % 2 ? -part * b[k - 1] : part * b[k + 1])),
];

/** Some vectors, all with the one phase that makes the overlap of the first with a fixed vector real. */
function withoutPhase(vectors) {
  const [re, im] = overlap(VECTORS[0], vectors[0]);
  const [c, s] = [re, im].map((part) => part / Math.hypot(re, im));
  return vectors.map((psi) => [...psi].map((part, k) => c * part + (k % 2 ? -s * psi[k - 1] : s * psi[k + 1])));
}

function byOracle(spec, system, psi, time) {
  const spectrum = eigen(hamiltonian(spec, [...system.fields], STATES));
  const [[a, b], [c, d]] = [0, 1].map((part) =>
    evolve(spectrum, spectrum.vectors.map((vector) => sum(vector.map((entry, s) => entry * psi[2 * s + part]))), time)
  );
  return range(20).flatMap((s) => [a[s] - d[s], b[s] + c[s]]);
}

/** The series of strings takes no sector. Its own tests are those of the spins. */
for (const algorithm of ALGORITHMS.filter((own) => own.protocol === "isolated" && own !== stringSeries)) {
  Deno.test(`${algorithm.name} takes any vector to any time, up to one phase for all vectors`, async () => {
    const spec = resolveSpec(RING);
    const system = buildSystem(spec, 0);
    const { propagator } = (await algorithm.load())(system);
    for (const times of [[0, 0.7, 13], [-0.7, -13]]) {
      const found = VECTORS.map((psi) => evolved(propagator, psi, times));
      times.forEach((time, t) => {
        const expected = VECTORS.map((psi) => byOracle(spec, system, psi, time));
        assertClose(withoutPhase(found.map((own) => own[t])), withoutPhase(expected), 1e-10, `t = ${time}`);
      });
    }
  });
}

Deno.test("under a drive and under H_eff, going back undoes going forwards", async () => {
  const driven = buildSystem(resolveSpec({ ...RING, drive: DRIVE }), 0);
  const basis = await findBasis(buildSystem(resolveSpec(RING), 0), "anderson", serialExecutor());
  const couplings = await couplingsOf(basis, 0, serialExecutor());
  const evolutions = [
    byPeriods(driven),
    byFloquetStates(driven),
    effectiveEvolution(basis.system, { ...basis, couplings }),
  ];
  const later = evolutions.map(({ propagator }) => VECTORS.map((psi) => evolved(propagator, psi, [9])[0]));
  assertClose(withoutPhase(later[0]), withoutPhase(later[1]), 1e-10, "the two ways through a drive");
  evolutions.forEach(({ propagator }, k) =>
    VECTORS.forEach((psi, n) => {
      assert.ok(Math.hypot(...overlap(psi, later[k][n])) < 0.99 * overlap(psi, psi)[0], "the vector must have moved");
      assertClose(evolved(propagator, later[k][n], [-9])[0], psi, 1e-10);
    })
  );
});
