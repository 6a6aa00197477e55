import { Ajv } from "npm:ajv@^8.20.0";
import { specJsonSchema } from "../../lib/spec/json_schema.ts";
import { InputError, realization, simulate } from "../../mod.ts";
import { assert, assertRefused, fc, forAll } from "../support/assert.ts";

const good = { size: [8], disorder: 6 };

for (
  const [keys, key, message] of [
    [{ disorer: 6 }, "disorer", /Did you mean "disorder"/],
    [{ observables: ["imbalence"] }, "observables", /got "imbalence".*Did you mean "imbalance"/],
    [{ initial: "domainwall" }, "initial", /Did you mean "domain-wall"/],
    [{ size: [0] }, "size", /at least 1.*got 0/],
    [{ size: [-4] }, "size", /got -4/],
    [{ size: [2.5] }, "size", /got 2.5/],
    [{ size: [1e6, 1e6] }, "size", /at most 2000000 sites/],
    [{ size: undefined }, "size", /required/],
    [{ disorder: undefined }, "disorder", /required/],
    [{ disorder: NaN }, "disorder", /got NaN/],
    [{ interaction: Infinity }, "interaction", /got Infinity/],
    [{ times: [1, NaN] }, "times", /got NaN/],
    [{ times: [-1] }, "times", /got -1/],
    [{ times: [] }, "times", /got \[\]/],
    [{ times: { from: 0, to: 10, count: 5, spacing: "log" } }, "times", /above 0/],
    [{ fields: [1, 2, 3] }, "fields", /8 sites; got 3/],
    [{ fields: [1, 2, 3, 4, 5, 6, 7, -Infinity] }, "fields", /got -Infinity at fields\[7\]/],
    [{ initial: "101010101" }, "initial", /8 sites; got 9/],
    [{ initial: "1010" }, "initial", /8 sites; got 4/],
    [{ sites: [0, 8] }, "sites", /0 to 7; got 8/],
    [{ origin: 8 }, "origin", /0 to 7; got 8/],
    [{ boundary: ["open", "open"] }, "boundary", /each of the 1 axes/],
    [{ size: [17], method: "exact" }, "method", /times must be at most.*24310 many-body states.*16 sites/],
    [{ region: [] }, "region", /list of site indices.*got \[\]/],
    [{ region: [0, 8] }, "region", /0 to 7; got 8/],
    [{ region: "3:3" }, "region", /got "3:3"/],
    [{ otherRegion: [-1] }, "otherRegion", /got -1/],
    [{ observables: ["mutualInformation"] }, "otherRegion", /required for mutualInformation/],
    [
      { observables: ["mutualInformation"], region: [1, 2], otherRegion: [2, 3] },
      "otherRegion",
      /outside region; got 2/,
    ],
    [{ observables: ["mutualInformation"], otherRegion: [3, 4] }, "otherRegion", /by default; got 3/],
    [{ entropyTolerance: 0 }, "entropyTolerance", /1e-8 to 1; got 0/],
    [{ size: [60, 60], disorder: 25, observables: ["entropy"] }, "observables", /"entropy".*at most \d+ bonds.*got 60/],
    [{ initial: "lbit-superposition", observables: ["qfi"] }, "observables", /got "qfi"/],
    [{ size: [24], initial: "lbit-superposition", observables: ["renyi2"] }, "observables", /got "renyi2"/],
    [{ model: "hubbard", method: "corrected", observables: ["fluctuation"] }, "method", /cannot take model "hubbard"/],
    [{ model: "xxz", interaction: 1 }, "interaction", /anisotropy/],
    [{ filling: 0.3 }, "filling", /unless initial is "random"/],
    [{ size: [100000], interactionExponent: 3 }, "interactionCutoff", /partners/],
    [{ realizations: 0 }, "realizations", /got 0/],
    [{ sweep: { disorder: [4, 4] } }, "sweep", /repeated/],
    [{ size: [125, 125, 125], disorder: 12, times: [1e20] }, "size", /memory/],
  ]
) {
  Deno.test(`refuses ${Deno.inspect(keys, { breakLength: Infinity, compact: true })}`, () =>
    assertRefused(() => simulate({ ...good, ...keys }), key, message));
}

Deno.test("any value of any key is taken or refused by name, and what is taken fits the JSON Schema", () => {
  const schema = specJsonSchema();
  const fits = new Ajv({ strict: false }).compile(schema);
  const values = fc.oneof(fc.anything(), fc.nat(9), fc.array(fc.nat(9), { maxLength: 3 }));
  assert.ok(!fits({ size: [8] }) && !fits({ ...good, method: "fast" }));
  return forAll(fc.tuple(fc.constantFrom(...Object.keys(schema.properties)), values), 1500, ([key, value]) => {
    let spec;
    try {
      spec = realization({ ...good, [key]: value }).spec;
    } catch (error) {
      return assert.ok(error instanceof InputError && error.message.includes(error.key), String(error));
    }
    assert.ok(fits(spec), JSON.stringify(spec));
  });
});
