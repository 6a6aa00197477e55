import { readSpecFile } from "../../cli/files/spec_file.ts";
import { checkSpec } from "../../lib/spec/resolve.ts";
import { assert, assertRefused } from "../support/assert.ts";
import { utf16, withFile } from "../support/files.ts";
import { lbitJson } from "../support/process.ts";

const CLEAN = { size: [4], disorder: 6, initial: "0101", times: [1, 1e12], seed: 1 };
const TEXTS = {
  json: '// a ring\n{"size": [4], "disorder": 6, /* W */ "initial": "0101",\n"times": [1, 1e12], "seed": 1,}',
  toml: '# a ring\nsize = [4]\ndisorder = 6\ninitial = "0101"\ntimes = [1, 1e12]\nseed = 1\n',
  yaml: "%YAML 1.1\n---\nsize: 4\ndisorder: 6\ninitial: 0101\ntimes: [1, 1e12]\nseed: 1\n",
};

const read = async (name, contents) => ({ ...await withFile(name, contents, readSpecFile) });

for (const [extension, text] of Object.entries(TEXTS)) {
  Deno.test(`a ${extension} spec reads the same however it is saved, and on standard input`, async () => {
    for (const contents of [text, `\ufeff${text}`, text.replaceAll("\n", "\r\n"), utf16(text)]) {
      assert.deepEqual(checkSpec(await read(`spec.${extension}`, contents)), CLEAN);
    }
    assert.deepEqual(
      await lbitJson("run -", { input: text }),
      await lbitJson("run --size 4 -W 6 --initial 0101 --times 1,1e12 --seed 1"),
    );
  });
}

Deno.test("a result reruns as a spec, and flags override it", async () => {
  const result = await lbitJson("run --size 6 --sweep disorder=6,8 -n 2");
  const input = JSON.stringify(result);
  assert.deepEqual(await lbitJson("run -", { input }), result);
  assert.deepEqual(await lbitJson("run - -W 8", { input }), result.points[1]);
});

for (
  const [name, contents, key, message] of [
    ["unquoted.toml", "initial = 0101", "spec", /line 1.*in quotes/],
    ["unquoted.json", '{"initial": 1010}', "initial", /in quotes/],
    ["twice.json", '{"seed": 1,\n"seed": 2}', "spec", /line 2.*twice/],
    ["twice.yaml", "seed: 1\nseed: 2", "spec", /unique/],
    ["cut.json", '{"size": [4', "spec", /line 1: not valid JSON/],
    ["list.yaml", "- 1", "spec", /keys and values/],
    ["deep.json", "[".repeat(1e5), "spec", /nesting must be at most 32/],
    ["huge.yaml", "#".repeat(5e6), "spec", /at most 4 MB/],
    ["binary.json", Uint8Array.of(80, 75, 3, 4, 0, 0), "spec", /binary/],
  ]
) {
  Deno.test(`the spec file ${name} is refused with the cause`, () =>
    assertRefused(() => read(name, contents), key, message));
}
