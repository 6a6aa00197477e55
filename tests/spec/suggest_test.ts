import { parseArguments } from "../../cli/arguments.ts";
import { commandNamed } from "../../cli/commands.ts";
import { simulate } from "../../mod.ts";
import { assert } from "../support/assert.ts";

async function offeredBy(work) {
  const error = await Promise.try(work).then(() => assert.fail("it was taken"), (error) => error);
  return /Did you mean "(.*)"/.exec(error.message)?.[1];
}

Deno.test("a flag is offered only if it is close", async () => {
  for (
    const [typed, offered] of [
      ["--angle", undefined],
      ["--spin", undefined],
      ["--length", undefined],
      ["--field-strength", undefined],
      ["-x", undefined],
      ["-w", "-W"],
      ["--szie", "--size"],
      ["--site", "--sites"],
      ["--obs", "--observe"],
      ["--realisations", "--realizations"],
      ["--waveNumber", "--wave-number"],
    ]
  ) assert.equal(await offeredBy(async () => parseArguments([typed], await commandNamed("run"))), offered, typed);
});

Deno.test("a key or a name is offered only if it is close, and never for its opposite", async () => {
  for (
    const [keys, offered] of [
      [{ boundary: "antiperiodic" }, undefined],
      [{ boundary: "aperiodic" }, undefined],
      [{ boundary: "non-periodic" }, undefined],
      [{ potential: "nonuniform" }, undefined],
      [{ observables: ["energy"] }, undefined],
      [{ spec: 1 }, undefined],
      [{ boundary: "peroidic" }, "periodic"],
      [{ potential: "gauss" }, "gaussian"],
      [{ initial: "Néel" }, "neel"],
      [{ initial: "checkboard" }, "checkerboard"],
    ]
  ) assert.equal(await offeredBy(() => simulate({ size: [8], disorder: 6, ...keys })), offered, JSON.stringify(keys));
});
