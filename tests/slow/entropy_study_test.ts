/** A part of the seeded study of truncated entropies. */
import { checkCase, drawCase } from "../../bench/entropy_study.ts";
import { assert, assertClose } from "../support/assert.ts";
import { range, sum } from "../support/oracle.ts";

Deno.test("forced truncation keeps its tolerance against the state vector, and biases the entropy little", async () => {
  const findings = [];
  for (const index of range(24)) findings.push(...await checkCase(drawCase(1810, index, [16, 18], 3), [1e-2, 1e-3]));
  for (const finding of findings) {
    assert.ok(finding.excess === 0 && Math.abs(finding.error) <= finding.tolerance, JSON.stringify(finding));
  }
  const ratios = findings.map(({ error, tolerance }) => error / tolerance);
  assert.ok(ratios.some((ratio) => Math.abs(ratio) > 0.05), "something must have been cut");
  assertClose(sum(ratios) / ratios.length, 0, 0.1, "the bias");
});

Deno.test("on 100 sites and more, the default cuts agree with far finer ones", async () => {
  for (const index of range(4)) {
    for (const finding of await checkCase(drawCase(1810, index, [100, 400], 8), [1e-2], 5e-4)) {
      assert.ok(Math.abs(finding.error) + finding.doubt <= finding.tolerance, JSON.stringify(finding));
    }
  }
});
