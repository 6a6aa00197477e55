/**
 * Runs entries of the gallery.
 *
 *     deno task gallery NAME... [--out docs/figures]
 *
 * An entry is a spec file of `examples/specs`. Its comments list the commands that compute and draw it, and this script
 * only runs those in turn. They write to the folder study-gallery, and --out copies their figures to another. The name
 * `all` runs every entry. With the variable LBIT_GALLERY_REALIZATIONS set, no command takes more realisations than that.
 */
import { parseArgs } from "node:util";

const FOLDER = "study-gallery";
const SPECS = new URL("specs/", import.meta.url);

/** The file of each entry, by its name. */
const ENTRIES = new Map(
  [...Deno.readDirSync(SPECS)].map(({ name }) => [name.replace(/\.\w+$/, ""), name] as const).sort(),
);

function commandsOf(file: string): string[] {
  const commands = Deno.readTextFileSync(new URL(file, SPECS)).match(/(?<=^# {3})(lbit|deno) .*/gm) ?? [];
  const most = Number(Deno.env.get("LBIT_GALLERY_REALIZATIONS"));
  if (!most) return commands;
  return commands.map((command) =>
    command.replace(/^(lbit (?:run|spectrum|compare|diagnose) [^>]*)/, `$1 -n ${most} `)
  );
}

/** Deno's own shell reads quotes and > alike on every system. */
async function run(command: string): Promise<void> {
  console.log(`$ ${command}`);
  const args = ["task", "--quiet", "--eval", command.replace(/^lbit/, "deno run -A cli/main.ts")];
  const { code } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (code !== 0) Deno.exit(code);
}

const { values: { out }, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { out: { type: "string" } },
});
const names = positionals.includes("all") ? [...ENTRIES.keys()] : positionals;
const unknown = names.find((name) => !ENTRIES.has(name));
if (unknown || names.length === 0) {
  console.error(`an entry must be all, or one of ${[...ENTRIES.keys()].join(", ")}; got ${unknown ?? "nothing"}`);
  Deno.exit(2);
}

for (const folder of [FOLDER, out ?? FOLDER]) await Deno.mkdir(folder, { recursive: true });
for (const name of names) {
  const start = performance.now();
  const commands = commandsOf(ENTRIES.get(name)!);
  for (const command of commands) await run(command);
  const figures = commands.join("\n").match(/[\w-]+\.svg/g) ?? [];
  if (out) { for (const figure of figures) await Deno.copyFile(`${FOLDER}/${figure}`, `${out}/${figure}`); }
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(
    `${name} took ${seconds} s, and drew ${figures.map((figure) => `${out ?? FOLDER}/${figure}`).join(" and ")}.`,
  );
}
