/** The terms of spins through each door, and what is said of wrong ones. */
import { formFields } from "../../lib/spec/form_fields.ts";
import { resolveStudy } from "../../lib/spec/study.ts";
import { compare, diagnose, plot, report, runStored, simulate } from "../../mod.ts";
import { createServer } from "../../server/mod.ts";
import { commandOf } from "../../server/page/command.js";
import { specOf, textsOf } from "../../server/page/fields.js";
import { clientOf } from "../server/client.ts";
import { assert, assertClose, assertRefused } from "../support/assert.ts";
import { lbit, lbitCommand, lbitJson, output, temporaryDirectory } from "../support/process.ts";

const kick = { operator: "X", strength: 1.4 };
const ising = { operator: "ZZ", strength: -0.8, disorder: 0.4 };
const SPEC = {
  size: [6],
  model: "spins",
  disorder: 3,
  terms: { kick, ising },
  steps: [["kick"], ["ising", "fields"]],
  method: "exact",
  times: [1, 20],
  seed: 1,
};
const FLAGS = "--size 6 --model spins -W 3 --method exact --times 1,20 --seed 1 --steps kick,ising+fields";
const sweep = { "terms.kick.strength": [1.4, 1.2] };
const meansOf = ({ points }) => points.map(({ observables }) => observables.imbalance.mean);

Deno.test("a wrong term is refused by its name", async () => {
  for (
    const [term, message] of [
      [{ operator: "XQ", strength: 1 }, /letters X, Y and Z.*got "XQ"/],
      [{ strength: 1 }, /an operator/],
      [{ operator: "X" }, /a strength, a disorder or values/],
      [{ ...ising, places: [[0, 6]] }, /sites 0 to 5; got \[0,6\]/],
      [{ ...ising, places: [[0, 1], [2, 2]] }, /no site twice.*\[2,2\] at places\[1\]/],
      [{ ...ising, places: [[0]] }, /a site for each letter/],
      [{ operator: "ZZ", values: [1, 2] }, /each of its 6 places; got 2 values/],
      [{ ...kick, exponent: 2 }, /two letters for an exponent/],
      [{ ...ising, cutoff: 2 }, /an exponent for its cutoff/],
      [{ ...kick, operator: "XXXXXXX" }, /a place on the lattice/],
      [{ ...kick, strenght: 1 }, /strenght/],
      [{ ...kick, disorder: -1 }, /-1/],
    ]
  ) {
    const run = () => simulate({ ...SPEC, terms: { kick, ising: term } });
    await assertRefused(run, "terms", message);
    await assertRefused(run, "terms", /ising/);
  }
});

Deno.test("what spins cannot go with is refused by name", async () => {
  const hamiltonian = { steps: undefined };
  const xxz = { model: "xxz", terms: undefined, steps: undefined, initial: "tilted:1", observables: ["density"] };
  for (
    const [keys, key, message] of [
      [{ steps: "kick,isnig+fields" }, "steps", /"isnig"\. Did you mean "ising"/],
      [{ steps: "kick,fields" }, "steps", /the term "ising"/],
      [{ steps: "kick,ising" }, "steps", /"fields"/],
      [{ terms: undefined }, "terms", /required/],
      [{ model: "xxz" }, "terms", /model is "spins"/],
      [{ dephasing: 0.1 }, "dephasing", /steps/],
      [{ ...hamiltonian, dephasing: 0.1 }, "method", /no algorithm in a bath.*only the terms Z, ZZ and XX \+ YY/],
      [{ drive: { amplitude: 1, frequency: 3 } }, "drive", /steps/],
      [{ method: "lbit" }, "method", /"lbit" cannot take model "spins"/],
      [{ ...hamiltonian, method: "corrected", window: [4] }, "method", /"corrected" cannot take model "spins"/],
      [{ ...hamiltonian, size: [15], times: [1e9] }, "method", /reach any time/],
      [{ size: [26] }, "method", /26 sites/],
      [{ sweep: { "terms.kik.strength": [1, 2] } }, "sweep", /kik/],
      [
        { method: "cluster", window: [4], observables: ["numberEntropy"] },
        "observables",
        /number of particles is fixed/,
      ],
      [{ ...xxz, method: "lbit" }, "method", /initial/],
      [{ ...xxz, model: "fermions" }, "initial", /model "fermions"/],
      [{ ...xxz, initial: { theta: [1, 2] } }, "initial", /one for each of the 6; got 2/],
      [{ ...xxz, observables: ["imbalance"] }, "observables", /imbalance/],
    ]
  ) await assertRefused(() => simulate({ ...SPEC, ...keys }), key, message);
});

Deno.test("windows warn of a term that none of them holds, and where they have not converged", async () => {
  const windows = { ...SPEC, size: [16], method: "cluster", window: [4], realizations: 8, times: [2, 1e4] };
  const far = { operator: "XX", strength: 0.2, places: [[0, 8]] };
  const { warnings } = await simulate({ ...windows, terms: { kick, ising, far }, steps: "kick+far,ising+fields" });
  assert.match(warnings.join("\n"), /"far"/);
  const slow = await simulate({
    ...windows,
    "terms.kick.strength": 0.9,
    times: [1e4],
    realizations: 40,
    timeAverage: 0.3,
  });
  assert.match(slow.warnings.join("\n"), /converged/);
  assert.deepEqual((await simulate({ ...windows, times: [1] })).warnings, []);
});

Deno.test("terms and the sweep of a path are the same by flags, in a file and on the server", async () => {
  const expected = await Promise.all(
    sweep["terms.kick.strength"].map(async (strength) =>
      (await simulate({ ...SPEC, terms: { kick: { ...kick, strength }, ising } })).observables.imbalance.mean
    ),
  );
  assert.notDeepEqual(expected[0], expected[1]);
  assert.deepEqual(meansOf(await simulate({ ...SPEC, sweep })), expected);

  using folder = temporaryDirectory();
  const file = `${folder.path}/spec.toml`;
  Deno.writeTextFileSync(
    file,
    `terms.kick = { operator = "X", strength = 0.1 }
     terms.ising = { operator = "ZZ", strength = -0.8, disorder = 0.4 }
     sweep.terms.kick.strength = [1.4, 1.2]`,
  );
  for (
    const given of [
      file,
      "--terms kick:X,ising:ZZ,strength=-0.8,disorder=0.4 --sweep terms.kick.strength=1.4,1.2",
      "--terms kick:X,ising:ZZ,strength=1 --terms.ising.strength=-0.8 --terms.ising.disorder 0.4 " +
      "--sweep terms.kick.strength=1.4,1.2",
    ]
  ) assert.deepEqual(meansOf(await lbitJson(`run ${given} ${FLAGS}`)), expected, given);
  const { stdout } = await lbit(`run ${file} ${FLAGS} --format csv`);
  assert.match(stdout, /terms\.kick\.strength/);

  const { app, close } = createServer();
  await using server = { ...clientOf(app.request), [Symbol.asyncDispose]: close };
  assert.deepEqual(meansOf(await server.call("simulate", { ...SPEC, sweep })), expected);
});

Deno.test("the form and its command line keep a spec with terms, steps, a sweep and tilted spins", async () => {
  const terms = { kick, ising: { operator: "ZZ", places: [[0, 1], [4, 2]], values: [-1e-7, 0.5] } };
  const initial = { theta: [1, 2, 3, 1, 2, 3], phi: -0.5 };
  const given = { ...SPEC, terms, initial, sweep, observables: ["magnetizationX"] };
  const { spec } = resolveStudy(given);
  const texts = textsOf(formFields(), spec);
  assert.deepEqual(resolveStudy(specOf(formFields(), texts)).spec, spec);
  const script = `lbit() { ${lbitCommand("--version").slice(0, -1).join(" ")} "$@"; }; ${
    commandOf(formFields(), texts)
  }`;
  assert.deepEqual(JSON.parse(await output(["sh", "-c", `${script} --format json`])).spec, spec);
});

Deno.test("a stored study of a circuit grows by a value of a path, by times and to a target, and plots against it", async () => {
  using folder = temporaryDirectory();
  const spec = { ...SPEC, realizations: 3 };
  await runStored(folder.path, { ...spec, sweep: { "terms.kick.strength": [1.4] }, times: [1] });
  await runStored(folder.path, { ...spec, sweep });
  assertClose(meansOf(await report(folder.path)), meansOf(await simulate({ ...spec, sweep })), 1e-12);
  await assertRefused(
    () => runStored(folder.path, { ...spec, sweep, "terms.ising.disorder": 0.1 }),
    "terms.ising.disorder",
    /0.4 there/,
  );
  assert.match(await plot(folder.path, { against: "terms.kick.strength" }), /kick/);
  const { observables } = await simulate({ ...SPEC, disorder: undefined, targetError: 0.05 });
  assert.ok(Math.max(...observables.imbalance.stderr) <= 0.05 && observables.imbalance.stderr[1] > 0);
});

Deno.test("compare takes windows of a circuit against exact, and what needs l-bits says so", async () => {
  const found = await compare({ ...SPEC, method: "cluster", window: [4], reference: "exact", times: [1] });
  assertClose(found.observables.imbalance.lbit, found.observables.imbalance.exact, 1e-12);
  await assertRefused(() => diagnose(SPEC), "method", /model "spins"/);
  using folder = temporaryDirectory();
  await runStored(folder.path, SPEC);
  const { code, stderr } = await lbit(`plot ${folder.path} --reference -o ${folder.path}/a.svg`);
  assert.equal(code, 2);
  assert.match(stderr, /--reference needs a model with one interaction/);
});

Deno.test("a state that has no imbalance has another default observable", async () => {
  for (const [initial, name] of [[{ theta: 1 }, "magnetization"], ["infinite-temperature", "autocorrelation"]]) {
    assert.deepEqual(Object.keys((await simulate({ ...SPEC, initial })).observables), [name]);
  }
});

Deno.test("a table tells a late period from the next", async () => {
  const { stdout } = await lbit(`run ${FLAGS} --terms kick:X,strength=1.5,ising:ZZ,strength=1 --times 1e9,1000000001`);
  assert.match(stdout, /^ *1e9 .*\n1000000001 /m);
});
