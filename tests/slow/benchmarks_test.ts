/** Each benchmark that the manual names still runs. Their figures are not looked at. */
import { assert } from "../support/assert.ts";
import { PAGES, readPage } from "../support/docs.ts";
import { findTool, output, ROOT } from "../support/process.ts";

const printed = new Set(
  PAGES.flatMap((page) => readPage(page).match(/(?<=`)deno\s+task\s+bench[^`]*/g) ?? [])
    .map((command) => command.replace(/\s+/g, " ")),
);
const ignore = !findTool(["/usr/bin/time"], "true");

Deno.test("the manual names every benchmark", () => {
  const tasks = Object.keys(JSON.parse(readPage("deno.json")).tasks).filter((name) => name.startsWith("bench"));
  assert.deepEqual(new Set([...printed].map((command) => command.split(" ")[2])), new Set(tasks));
});

for (const command of printed) {
  Deno.test(`${command} prints its tables`, { ignore }, async () => {
    const env = { LBIT_BENCH_QUICK: "1" };
    const text = await output(["sh", "-ec", command.replace("SEED", "1")], { cwd: ROOT, env });
    assert.match(text, /^\| --- .*\n\| .*\d/m);
    assert.doesNotMatch(text, /NaN|undefined|Infinity/);
  });
}
