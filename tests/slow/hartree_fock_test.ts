/** The rough and the extrapolated steps end where plain ones do, which the test takes with the dense solver. */
import { buildSystem } from "../../lib/model/build.ts";
import { denseOrbitals } from "../../lib/orbitals/find.ts";
import { dephasedMatrix, meanField } from "../../lib/orbitals/mean_field.ts";
import { findBasis } from "../../lib/solvers/lbit/basis.ts";
import { resolveSpec } from "../../lib/spec/resolve.ts";
import { serialExecutor } from "../../lib/support/tasks.ts";
import { fermionMatrix } from "../../lib/system/jordan_wigner.ts";
import { assert, assertClose, distance } from "../support/assert.ts";

for (
  const keys of [
    { size: [400], disorder: 6 },
    { size: [300], disorder: 3, interaction: -0.2, initial: "random", interactionExponent: 3, interactionCutoff: 3 },
    { size: [120, 3], disorder: 20 },
  ]
) {
  Deno.test(`Hartree-Fock on ${keys.size.join("x")} sites reaches the fixed point of plain mixing`, async () => {
    const system = buildSystem(resolveSpec({ ...keys, seed: 5 }), 0);
    const bare = fermionMatrix(system);
    let rho = dephasedMatrix(denseOrbitals(system, bare), system);
    for (let change = 1; change > 1e-12;) {
      const image = dephasedMatrix(
        denseOrbitals(system, meanField(bare, system.hamiltonian.interactions, rho)),
        system,
      );
      change = distance(image, rho);
      rho = rho.map((entry, k) => (entry + image[k]) / 2);
    }
    const stages = new Set();
    const basis = await findBasis(system, "hartree-fock", serialExecutor((stage) => stages.add(stage)));
    assert.ok(!basis.fellBack && stages.has("mean field"));
    assertClose(dephasedMatrix(basis, system), rho, 1e-9);
  });
}
