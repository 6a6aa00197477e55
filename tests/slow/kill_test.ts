/** A stored run that is killed again and again. */
import { randomStream } from "../../lib/support/random.ts";
import { report } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { finish, lbitCommand, lbitJson, sleep, start, temporaryDirectory, until } from "../support/process.ts";

const bytesIn = (path) =>
  [...Deno.readDirSync(path)].filter(({ name }) => name.endsWith(".lbit"))
    .reduce((sum, { name }) => sum + Deno.statSync(`${path}/${name}`).size, 0);

Deno.test("a run killed at 20 seeded moments resumes to the uninterrupted result", async () => {
  using folder = temporaryDirectory();
  const flags = "run --size 16 -W 6 --observe qfi,density --seed 1";
  const random = randomStream(1, 0, 0);
  for (let kill = 0; kill < 20; kill++) {
    const before = bytesIn(folder.path);
    const child = start(lbitCommand(`${flags} -n 100000 --out ${folder.path}`));
    // A quarter of the kills fall in the start-up, the others among the writes.
    if (kill % 4 > 0) await until(() => bytesIn(folder.path) > before, 2);
    await sleep(random() * (kill % 4 > 0 ? 30 : 300));
    child.kill("SIGKILL");
    assert.equal((await finish(child)).code, 137);
  }
  const count = (await report(folder.path)).realizations + 20;
  assert.deepEqual(await lbitJson(`${flags} -n ${count} --out ${folder.path}`), await lbitJson(`${flags} -n ${count}`));
});
