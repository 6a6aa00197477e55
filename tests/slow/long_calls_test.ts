import { simulate } from "../../mod.ts";
import { assemble } from "../../server/assemble.ts";
import { clientOf } from "../server/client.ts";
import { assert } from "../support/assert.ts";

const lasting = (milliseconds, realizations = 1) => ({ size: [8], disorder: 6, seed: milliseconds, realizations });

function slowServer(callSeconds) {
  const { app, close } = assemble(
    { workers: 1, limits: { callSeconds } },
    import.meta.resolve("../server/slow_worker.ts"),
  );
  return { ...clientOf(app.request), [Symbol.asyncDispose]: close };
}

Deno.test("a call that outruns its limit is stopped, and one that waited as long behind it is not", async () => {
  await using server = slowServer(1);
  const [onePart, manyParts, waiting] = await Promise.all(
    [lasting(20_000), lasting(600, 4), lasting(0)].map((spec) => server.reply("simulate", spec)),
  );
  for (const { error } of [onePart, manyParts]) {
    assert.deepEqual([error?.code, error?.data], [-32001, { limit: "callSeconds", maximum: 1 }]);
    assert.match(error.message, /was stopped.*job\.submit.*--max-call-seconds/);
  }
  assert.deepEqual(waiting.result, await simulate(lasting(0)));
});

Deno.test("a call that only seemed quick makes way for the quick ones, and still gets its result", async () => {
  await using server = slowServer(1e9);
  const specs = [lasting(2200), lasting(0)];
  const answered = [];
  await Promise.all(specs.map(async (spec) => answered.push(await server.call("simulate", spec))));
  assert.deepEqual(answered, [await simulate(specs[1]), await simulate(specs[0])]);
});
