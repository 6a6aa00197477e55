import { state, writeState } from "../../lib/doors/state.ts";
import { model, realization } from "../../mod.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { findPython, lbit, output, ROOT, temporaryDirectory } from "../support/process.ts";

const PYTHON = findPython("numpy, scipy");
const DRIVE = { drive: { amplitude: 0.7, frequency: 2 * Math.PI } };

/** Each with the number of its initial state among all the states of its modes. The times choose each algorithm. */
const CASES = [
  [{ size: [4, 2], interaction: 1, initial: "01101001", times: [2, 0, 0.5] }, 0b10010110],
  [{ size: [4, 2], interaction: 1, initial: "01101001", times: [3000] }, 0b10010110],
  [{ size: [7], model: "xxz", anisotropy: 0.7, initial: "1010100", times: [1] }, 0b0010101],
  [{ size: [3, 2], model: "xxz", anisotropy: 0.7, initial: "011010", times: [2000] }, 0b010110],
  [{ size: [4], model: "hubbard", interaction: 2, initial: "u2d0", times: [0, 3] }, 0b0110_0011],
  [{ size: [2, 2], model: "bose-hubbard", interaction: 2, initial: "2100", times: [3] }, 2 + 1 * 4],
  [{ size: [3, 2], interaction: 1, initial: "011010", times: [0, 1], ...DRIVE }, 0b010110],
  [{ size: [4], model: "xxz", initial: "1010", times: [40], ...DRIVE }, 0b0101],
];

Deno.test({
  name: "NumPy finds the manual's basis, H and ψ in the output of lbit state, and from them the density of lbit run",
  ignore: !PYTHON,
  async fn() {
    using folder = temporaryDirectory();
    const specs = CASES.map(([keys]) => ({ ...keys, disorder: 2, seed: 5 }));
    const cases = [];
    for (const [k, spec] of specs.entries()) {
      const path = `${folder.path}/${k}.npz`;
      if (k === 0) {
        const { stdout } = await lbit(`state - --realization 2 --npz ${path}`, { input: JSON.stringify(spec) });
        assert.match(stdout, /realisation 2 of seed 5: H among 70 configurations, and ψ at 3 times/);
      } else {
        const [found, pieces] = [await state(spec, { realization: 2 }), []];
        writeState(found, (piece) => pieces.push(piece.slice()));
        Deno.writeFileSync(path, await new Blob(pieces).bytes());
      }
      cases.push([path, (await model(spec)).bonds, CASES[k][1]]);
    }
    const found = JSON.parse(
      await output([PYTHON, "-B", `${ROOT}tests/cli/state.py`], { input: JSON.stringify(cases) }),
    );
    for (const [k, { isRising, hamiltonian, psi, density }] of found.entries()) {
      assert.ok(isRising);
      assertClose(hamiltonian, 0, 1e-13, `H of case ${k}`);
      assertClose(psi, 0, 1e-8, `ψ of case ${k}`);
      assertClose(density, await realization({ ...specs[k], method: "exact" }, 2).observe("density"), 1e-12);
    }
  },
});

Deno.test("a state that there is not, or that is too large, is refused at once", async () => {
  for (
    const [keys, key, message] of [
      [{ size: [24] }, "size", /at most 705432 many-body states \(22 sites at half filling\); got 2704156/],
      [
        { size: [22], times: "linear:0:1:1000" },
        "times",
        /at most \d+ in number for 705432 many-body states; got 1000/,
      ],
      [
        { size: [18] },
        "method",
        /got 1000000000000\. .* only 16 sites at half filling reach any time\. Use earlier times or a smaller size\.$/,
      ],
      [{ dephasing: 0.1 }, "dephasing", /A bath makes the state mixed/],
      [{ initial: "lbit-superposition" }, "initial", /one configuration/],
      [{ sweep: { disorder: [1, 2] } }, "sweep", /left out/],
    ]
  ) await assertRefused(() => state({ size: [8], disorder: 3, ...keys }), key, message);
  assert.match((await lbit("state --size 8 -W 3")).stderr, /npz must be given, as --npz FILE/);
});

Deno.test("the keys that a state has no use for are named", async () => {
  const { warnings } = await state({ size: [4], disorder: 3, times: [1], method: "cluster", timeAverage: 0.3 });
  assert.deepEqual(warnings.map((text) => text.split(" ")[0]), ["timeAverage", "method"]);
});
