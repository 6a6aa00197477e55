import { simulate } from "../../mod.ts";
import { assertClose } from "../support/assert.ts";

const folder = new URL("../fixtures/reference/", import.meta.url);

for (const { name } of Deno.readDirSync(folder)) {
  const { spec, expected } = JSON.parse(Deno.readTextFileSync(new URL(name, folder)));
  for (const [method, values] of Object.entries(expected)) {
    const window = ["cluster", "corrected"].includes(method) ? spec.window : undefined;
    const bounds = [[{}, 1e-6], ...(spec.fields.length <= 12 ? [[{ tolerance: 0 }, 1e-8]] : [])];
    Deno.test(`${name} is met under ${method}`, async () => {
      for (const [keys, bound] of bounds) {
        const { observables } = await simulate({ ...spec, ...keys, method, window, observables: Object.keys(values) });
        for (const key in values) assertClose(observables[key].mean, values[key], bound, key);
      }
    });
  }
}
