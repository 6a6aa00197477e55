/** Terms of particles that no key can name, as a new model might have them. */
import { assertClose } from "../support/assert.ts";
import { annihilate, create, modelWith, number, observe, specWith, term } from "../support/operators.ts";
import { range } from "../support/oracle.ts";

Deno.test("H written out term by term evolves as the packed terms do, for every kind of site", async () => {
  for (
    const keys of [
      { model: "fermions", size: [3, 2], initial: "101100" },
      { model: "xxz", size: [3, 2], anisotropy: 0.7, interaction: undefined },
      { model: "hubbard", size: [4], initial: "2u0d" },
      { model: "bose-hubbard", size: [4], initial: "2110", maxOccupation: 3 },
    ]
  ) {
    const input = { disorder: 2, interaction: 1.3, times: [0.5, 40], method: "exact", ...keys };
    const spec = specWith({ ...input, observables: ["density", "entropy", "fluctuation"] }, {});
    const written = await observe({ ...spec, model: modelWith(keys.model, [term(0, 0, number(0))]) });
    for (const [key, values] of Object.entries(await observe(spec))) assertClose(written[key], values, 1e-10, key);
  }
});

Deno.test("fermions in the space of all configurations have the signs that they have in their sector", async () => {
  const input = { size: [4, 2], disorder: 1, interaction: 0.7, times: [6], method: "exact", region: [1, 3, 6] };
  const spec = specWith({ ...input, observables: ["density", "entropy", "numberEntropy"] }, {});
  const pairing = [term(1e-30, 0, create(0), create(1)), term(1e-30, 0, annihilate(1), annihilate(0))];
  const found = await observe({ ...spec, model: modelWith("fermions", pairing) });
  for (const [key, values] of Object.entries(await observe(spec))) assertClose(found[key], values, 1e-10, key);
});

Deno.test("a flux that a gauge removes changes no density, also under a drive", async () => {
  const chain = { size: [6], boundary: "open", disorder: 2, interaction: 1, method: "exact", times: [2, 300] };
  const hops = range(5).flatMap((i) => {
    const [re, im] = [Math.cos, Math.sin].map((part) => -0.5 * part(0.4 + i));
    return [term(re, im, create(i), annihilate(i + 1)), term(re, -im, create(i + 1), annihilate(i))];
  });
  for (const drive of [undefined, { amplitude: 0.8, frequency: 3 }]) {
    const spec = specWith({ ...chain, drive, observables: ["density", "fluctuation"] }, {});
    const found = await observe({ ...spec, hopping: 0, model: modelWith("fermions", hops) });
    for (const [key, values] of Object.entries(await observe(spec))) assertClose(found[key], values, 1e-9, key);
  }
});
