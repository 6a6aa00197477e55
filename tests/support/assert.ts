/** The one place that knows the assertion and property-testing libraries. */
import assert from "node:assert/strict";
import * as fc from "npm:fast-check@^5.0.1";
import { InputError, simulate } from "../../mod.ts";

export { assert, fc };

/** The largest difference between two numbers, or nested lists of one shape. */
export function distance(actual, expected) {
  const [a, b] = [actual, expected].map((x) => (ArrayBuffer.isView(x) ? [...x] : [x]).flat(Infinity));
  assert.equal(a.length, b.length, "the shapes differ");
  assert.ok(a.length > 0 && [...a, ...b].every(Number.isFinite), "there must be numbers to compare");
  return a.reduce((most, x, k) => Math.max(most, Math.abs(x - b[k])), 0);
}

export function assertClose(actual, expected, tolerance, what = "the value") {
  const gap = distance(actual, expected);
  assert.ok(gap <= tolerance, `${what} is off by ${gap}, more than ${tolerance}`);
}

/** That two specs give the same means. */
export async function assertAlike(first, second, tolerance) {
  const [a, b] = [await simulate(first), await simulate(second)];
  for (const name in a.observables) assertClose(a.observables[name].mean, b.observables[name].mean, tolerance, name);
}

export async function assertRefused(work, key, message) {
  await assert.rejects(async () => await work(), (error) => {
    assert.ok(error instanceof InputError, String(error));
    assert.equal(error.key, key, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** Checks a property on the same cases at every run. */
export function forAll(arbitrary, numRuns, check) {
  return fc.assert(fc.asyncProperty(arbitrary, async (value) => void await check(value)), {
    seed: 1810,
    numRuns,
    endOnFailure: true,
  });
}

/** Numbers spread evenly over a range; fast-check's own doubles crowd around zero. */
export const uniform = (least, most) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => least + (most - least) * k / 1e6);
