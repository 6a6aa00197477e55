import { overrideSpec } from "../../lib/spec/flags.ts";
import { KEY_NAMES } from "../../lib/spec/keys.ts";
import { isRead } from "../../lib/spec/readers.ts";
import { simulate } from "../../mod.ts";
import { assert, assertRefused } from "../support/assert.ts";

const BASE = { size: [6], disorder: 3, times: [7], seed: 1 };
const FIELDS = [1, -2, 3, 0.5, -1, 2];
const SPINS = { model: "spins", method: "exact", terms: "x:X,strength=1" };

/** For each key: a value that is not its default, and the keys that make something read it. */
const CASES = {
  size: [[8]],
  boundary: ["open"],
  model: ["xxz"],
  potential: ["gaussian"],
  disorder: [4],
  waveNumber: [0.3, { potential: "aubry-andre" }],
  phase: [0.3, { potential: "aubry-andre" }],
  fields: [FIELDS],
  background: [FIELDS],
  tilt: [0.1],
  hopping: [1],
  interaction: [0.2],
  exchange: [2, { model: "xxz" }],
  anisotropy: [0.2, { model: "xxz" }],
  maxOccupation: [1, { model: "bose-hubbard", method: "exact" }],
  terms: ["x:X,strength=0.5", SPINS],
  steps: ["x,fields", SPINS],
  bonds: [[[0, 1], [1, 4]]],
  bondDisorder: [0.5],
  hoppingExponent: [2],
  hoppingCutoff: [2, { hoppingExponent: 2 }],
  interactionExponent: [2],
  interactionCutoff: [2, { interactionExponent: 2 }],
  drive: [{ amplitude: 0.5, frequency: 3 }],
  driveAmplitude: [0.2, { drive: { amplitude: 0.5, frequency: 3 } }],
  driveFrequency: [4, { driveAmplitude: 0.5, driveFrequency: 3 }],
  dephasing: [0.01],
  initial: ["domain-wall"],
  filling: [0.3, { initial: "random" }],
  doublonFraction: [0.5, { model: "hubbard", method: "exact", initial: "random-atoms", observables: ["doublons"] }],
  times: [[8]],
  timeAverage: [0.3],
  observables: [["qfi"]],
  sites: [[1], { observables: ["density"] }],
  origin: [1, { observables: ["correlation"] }],
  region: [[1, 4], { observables: ["numberVariance"] }],
  otherRegion: [[4], { observables: ["mutualInformation"], otherRegion: [3] }],
  weights: [FIELDS, { observables: ["weightedSum"], weights: FIELDS.toReversed() }],
  fraction: [0.8, { observables: ["gapRatio"] }],
  method: ["exact"],
  window: [[4], { method: "cluster" }],
  basis: ["hartree-fock"],
  tolerance: [0.1],
  entropyTolerance: [0.5, { observables: ["entropy"] }],
  realizations: [2],
  targetError: [0.5],
  statistics: [["median"]],
  seed: [2],
};

Deno.test("every key changes a number where it is said to be read", async () => {
  assert.deepEqual(Object.keys(CASES), KEY_NAMES);
  for (const [name, [value, more]] of Object.entries(CASES)) {
    const before = await simulate({ ...BASE, ...more });
    const after = await simulate({ ...BASE, ...more, [name]: value });
    assert.ok(isRead(name, after.spec), name);
    assert.notDeepEqual(after.observables, before.observables, name);
  }
});

Deno.test("a key that nothing reads is refused, or warned of if it was ever accepted", async () => {
  for (
    const name of [
      "waveNumber",
      "exchange",
      "anisotropy",
      "interactionCutoff",
      "filling",
      "window",
      "phase",
      "hoppingCutoff",
    ]
  ) {
    const [value, more] = CASES[name];
    await assertRefused(() => simulate({ ...BASE, [name]: value }), name, new RegExp(`unless ${Object.keys(more)} is`));
  }
  await assertRefused(() => simulate({ ...BASE, fields: FIELDS, potential: "uniform" }), "potential", /fields are not/);
  for (
    const [keys, message] of [
      [{ sites: [0, 1] }, /^sites = \[0,1\] is not used.*observables include "density", "covariance"/],
      [{ origin: 2, observables: ["qfi"] }, /^origin = 2 is not used.*"covariance", "correlation"/],
      [{ basis: "hartree-fock", method: "exact" }, /^basis = "hartree-fock" is not used.*method is "lbit"/],
      [{ region: [1], observables: ["density"] }, /^region = \[1\] is not used.*Did you mean "sites"/],
      [{ otherRegion: [4], observables: ["entropy"] }, /^otherRegion = \[4\] is not used.*"mutualInformation"/],
      [{ entropyTolerance: 0.1, observables: ["entropy"], method: "exact" }, /^entropyTolerance = 0.1 is not used/],
      [{ fields: FIELDS }, /^disorder = 3 is not used/],
    ]
  ) assert.match((await simulate({ ...BASE, ...keys })).warnings.join("\n"), message);
  const { spec } = await simulate({ ...BASE, method: "exact" });
  assert.deepEqual((await simulate(spec)).warnings, []);
});

Deno.test("a flag drops the keys of a file that only the old value read, and keeps those that the new one reads", () => {
  const file = { potential: "aubry-andre", waveNumber: 0.3, disorder: 4, hopping: 1, origin: 2 };
  assert.deepEqual(overrideSpec(file, { fields: FIELDS }, {}), { fields: FIELDS, hopping: 1, origin: 2 });
  assert.deepEqual(
    overrideSpec(file, { potential: "gaussian", model: "xxz" }, {}),
    { potential: "gaussian", model: "xxz", disorder: 4, origin: 2 },
  );
  assert.deepEqual(overrideSpec({ anisotropy: 1 }, { model: "xxz" }, {}), { anisotropy: 1, model: "xxz" });
  assert.deepEqual(overrideSpec({ fields: FIELDS }, {}, { disorder: [4] }), { sweep: { disorder: [4] } });
});
