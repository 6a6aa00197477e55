/**
 * Writes the configurations that the npm package runs under, and their lock files. Deno downloads all that a lock file
 * lists, and all that the program could import. So each lock has only a part of `deno.lock`, and the configuration of a
 * plain run takes the large libraries out of the program. Run it by `deno task build:locks`.
 */

interface Lock {
  version: string;
  specifiers: Record<string, string>;
  npm: Record<string, { dependencies?: string[]; optionalDependencies?: string[] }>;
}

const CORE = [
  "@types/d3-dsv",
  "@valibot/to-json-schema",
  "d3-dsv",
  "fflate",
  "jsonc-parser",
  "leven",
  "smol-toml",
  "valibot",
  "yaml",
];
const LARGE = [
  "@hono/node-server",
  "@resvg/resvg-wasm",
  "dejavu-fonts-ttf",
  "fontkit",
  "h5wasm",
  "hono",
  "pdfkit",
  "svg-to-pdfkit",
  "vega",
  "vega-lite",
];
/** The only ways from the command to the large libraries. */
const GATES = ["cli/commands/serve.ts", "lib/output/hdf5.ts", "lib/plot/draw.ts", "lib/plot/picture.ts"];
/** What stands in for them. It is no file, or Deno would link the package that holds it, and want that in the lock. */
const ABSENT = 'data:text/javascript,throw new Error("this command was started without the libraries of full.json")';

const nameOf = (versioned: string): string => /^(?:npm:)?(@?[^@]+)/.exec(versioned)![1];

/** The part of a lock file that some packages need. A dependency has its version only if the file has several. */
function pruned({ version, specifiers, npm }: Lock, names: string[]): Lock {
  const own = Object.entries(specifiers).filter(([specifier]) => names.includes(nameOf(specifier)));
  const idOf = (given: string): string => given in npm ? given : Object.keys(npm).find((id) => nameOf(id) === given)!;
  const ids = new Set(own.map(([specifier, version]) => `${nameOf(specifier)}@${version}`));
  for (const id of ids) {
    for (const needed of [...npm[id].dependencies ?? [], ...npm[id].optionalDependencies ?? []]) ids.add(idOf(needed));
  }
  const isAlone = (given: string): boolean => [...ids].filter((id) => nameOf(id) === nameOf(given)).length === 1;
  const entries = Object.entries(npm).filter(([id]) => ids.has(id)).map(([id, entry]) => {
    const dependencies = entry.dependencies?.map((given) => isAlone(given) ? nameOf(given) : given);
    return [id, { ...entry, dependencies }];
  });
  return { version, specifiers: Object.fromEntries(own), npm: Object.fromEntries(entries) };
}

/** The contents of each file, by its name. */
export function launchFiles(): Record<string, object> {
  const [lock, { unstable }] = ["deno.lock", "deno.json"].map((name) =>
    JSON.parse(Deno.readTextFileSync(new URL(`../../${name}`, import.meta.url)))
  );
  const configuration = (name: string): object => ({
    nodeModulesDir: "none",
    unstable,
    lock: { path: `./${name}.lock`, frozen: true },
  });
  return {
    "core.json": {
      ...configuration("core"),
      imports: Object.fromEntries(GATES.map((path) => [`../../${path}`, ABSENT])),
    },
    "core.lock": pruned(lock, CORE),
    "full.json": configuration("full"),
    "full.lock": pruned(lock, [...CORE, ...LARGE]),
  };
}

if (import.meta.main) {
  for (const [name, contents] of Object.entries(launchFiles())) {
    Deno.writeTextFileSync(new URL(name, import.meta.url), `${JSON.stringify(contents, null, 2)}\n`);
  }
}
