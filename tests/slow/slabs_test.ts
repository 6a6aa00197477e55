/** A long lattice that is solved slab by slab, beside the same lattice solved whole. */
import { buildSystem } from "../../lib/model/build.ts";
import { bytesOn } from "../../lib/solvers/cost.ts";
import { findBasis } from "../../lib/solvers/lbit/basis.ts";
import { effectiveAnswers } from "../../lib/solvers/lbit/dynamics.ts";
import { seamTask, sitesBetween, withSeams } from "../../lib/solvers/lbit/slabs/seams.ts";
import { answersBySlabs } from "../../lib/solvers/lbit/slabs/slabs.ts";
import { realizationCost } from "../../lib/spec/plan.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { rowOf } from "../../lib/support/sparse.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { restrict } from "../../lib/system/system.ts";
import { realization, simulate } from "../../mod.ts";
import { assert, assertClose } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";

const questions = [{ kind: "density" }, { kind: "averageDensity" }];
const bySlabs = (system, times) => answersBySlabs(system, { times, tolerance: 1e-6, questions }, serialExecutor(), 500);
const systemOf = (keys) => buildSystem(resolveSpec({ ...keys, seed: 3 }), 0);

for (
  const [name, keys] of Object.entries({
    "a ring of spins with an even number up": { size: [6000], disorder: 20, model: "xxz", anisotropy: 0.2 },
    "an open chain with a longer interaction": {
      size: [6001],
      disorder: 30,
      boundary: "open",
      initial: "random",
      interactionExponent: 2,
      interactionCutoff: 5,
    },
    "a ladder along y": { size: [2, 4400], disorder: 100 },
  })
) {
  Deno.test(`slabs of ${name} match the whole, and keep the particles at any time`, async () => {
    const system = systemOf(keys);
    const sites = system.fields.length;
    const times = [1, 1e6, 1e18];
    const { values: [density, average] } = await bySlabs(system, times);
    const basis = await findBasis(system, "anderson", serialExecutor());
    const whole = await effectiveAnswers(basis, times.slice(0, 2), 1e-9, serialExecutor(), questions);
    assertClose(density.subarray(0, 2 * sites), whole[0], 1e-6);
    assertClose(average, whole[1], 1e-11);
    assertClose(
      sum([...density.subarray(2 * sites)]),
      sum([...system.state.occupation]),
      2e-5,
      "the number of particles",
    );
  });
}

Deno.test("a slab takes the very bits of the orbitals at its seam, also where a ring closes", async () => {
  const cutting = { system: systemOf({ size: [6000], disorder: 15 }), axis: 0 };
  const seam = await seamTask.run({ ...cutting, depth: 64, most: 500 }, 0);
  const sites = sitesBetween(cutting, -seam.depth, 1000);
  const own = await findBasis(restrict(cutting.system, sites), "anderson", serialExecutor());
  const keysOf = ({ energies, vectors }) =>
    Array.from(energies, (energy, l) => [energy, ...rowOf(vectors, l).value].join());
  const missingIn = (basis) => new Set(keysOf(seam)).difference(new Set(keysOf(basis))).size;
  assert.ok(missingIn(own) > 50);
  assert.equal(missingIn(withSeams(own, sites, [seam])), 0);
});

Deno.test("orbitals too wide for slabs are left to the solver of the whole lattice", async () => {
  assert.equal(await bySlabs(systemOf({ size: [6000], disorder: 2 }), [1]), null);
});

Deno.test("workers share the slabs of one realisation, bit for bit, beside a question about the whole", async () => {
  const observables = ["imbalance", "fluctuation", "covariance"];
  const spec = { size: [33000], disorder: 30, times: [1, 1e15], observables, sites: [0, 1], seed: 1 };
  const fractions = [];
  const shared = await simulate(spec, { workers: 2, onProgress: ({ fraction }) => fractions.push(fraction) });
  assert.deepEqual(shared.observables.fluctuation.mean, await realization(spec).observe("fluctuation"));
  assert.ok(new Set(fractions).size > 4 && fractions.at(-1) === 1);
  const { fields } = realization(spec);
  const near = {
    ...spec,
    size: [40],
    disorder: undefined,
    fields: range(40).map((k) => fields.at(k < 20 ? k : k - 40)),
  };
  assertClose(shared.observables.covariance.mean[0], (await realization(near).observe("covariance"))[0], 1e-6);
});

Deno.test("the imbalance of a million sites is expected to fit in a gigabyte", () => {
  assert.ok(bytesOn(realizationCost(resolveSpec({ size: [1e6], disorder: 6 })), 1) < 1e9);
});
