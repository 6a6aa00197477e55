/** Which files a run loads, as Deno's own coverage sees them. */
import { assert } from "../support/assert.ts";
import { CLI, output, ROOT, temporaryDirectory } from "../support/process.ts";

/** The files of the solvers that say how a run will go, and that every plan therefore needs. */
const PLANNING =
  /^solvers\/(\w+\.ts|exact\/algorithms\/.*|lbit\/(division|prices|couplings\/bins)\.ts|entanglement\/thresholds\.ts)$/;

async function loadedBy(...args) {
  using folder = temporaryDirectory();
  await output([Deno.execPath(), "run", "-A", `--coverage=${folder.path}`, ...args]);
  const urls = [...Deno.readDirSync(folder.path)].filter(({ name }) => name.endsWith(".json"))
    .map(({ name }) => JSON.parse(Deno.readTextFileSync(`${folder.path}/${name}`)).url);
  return urls.filter((url) => url.includes(`${ROOT}lib/`)).map((url) => url.split(`${ROOT}lib/`)[1]);
}

/** The folders of the solvers that some files lie in. */
const solversIn = (files) =>
  [
    ...new Set(
      files.filter((file) => file.startsWith("solvers/") && !PLANNING.test(file)).map((file) =>
        file.split("/").slice(1, -1).join("/")
      ),
    ),
  ].sort();

for (
  const [flags, solvers] of [
    ["", ["lbit", "lbit/couplings", "lbit/terms"]],
    ["--method exact", ["exact"]],
    ["--method exact --size 10 --times 1", ["exact", "exact/series"]],
    ["--method exact --size 4 --dephasing 1", ["exact", "exact/bath"]],
    ["--method cluster --window 4", ["exact", "windows"]],
  ]
) {
  Deno.test(`lbit run ${flags} loads only the solvers ${solvers.join(", ")}`, async () => {
    const files = await loadedBy(CLI, ...`run --size 6 -W 6 ${flags}`.trim().split(" "));
    assert.deepEqual(solversIn(files), solvers);
    assert.deepEqual(files.filter((file) => /^(analysis|plot)\/|^store\/(?!write)|floquet|patch|pool/.test(file)), []);
  });
}

Deno.test("importing the library loads no solver", async () => {
  const files = await loadedBy(`${ROOT}mod.ts`);
  assert.ok(files.includes("analysis/diagnose.ts"));
  assert.deepEqual(solversIn(files), []);
});
