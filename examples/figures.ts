/**
 * Redraws the figures of the docs, and prints the numbers that the docs quote.
 *
 *     deno task figures [NAME...] [--quick] [--out docs/figures] [--data study-figures]
 *
 * Runs are kept under --data, so a second call resumes. --quick uses a few small realisations, to check the scripts.
 */
import { parseArgs } from "node:util";
import { plot } from "../mod.ts";
import type { Figure } from "./figure.ts";
import { Runs } from "./runs.ts";

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: {
    quick: { type: "boolean", default: false },
    out: { type: "string" },
    data: { type: "string", default: "study-figures" },
  },
});
const known = [...Deno.readDirSync(new URL("figures", import.meta.url))].map(({ name }) => name.replace(".ts", ""))
  .sort();
const unknown = positionals.find((name) => !known.includes(name));
if (unknown) {
  console.error(`a figure must be one of ${known.join(", ")}; got ${unknown}`);
  Deno.exit(2);
}

const out = values.out ?? (values.quick ? values.data : "docs/figures");
const runs = new Runs(values.data, values.quick);
await Deno.mkdir(out, { recursive: true });
for (const name of positionals.length > 0 ? positionals : known) {
  const { panels, labels, findings }: Figure = await (await import(`./figures/${name}.ts`)).default(runs);
  await Deno.writeTextFile(`${out}/${name}.svg`, await plot(panels, { labels }));
  console.log([`${out}/${name}.svg`, ...findings].join("\n  "));
}
