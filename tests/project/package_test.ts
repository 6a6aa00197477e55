import { typesText } from "../../lib/spec/build_types.ts";
import { VERSION } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { readPage } from "../support/docs.ts";

Deno.test("every manifest has the one version, and CI runs the Deno that npm installs", () => {
  for (const file of ["deno.json", "package.json", "CITATION.cff", "clients/python/pyproject.toml"]) {
    assert.equal(/^\s*"?version"?\s*[:=] "?([^"\s]+)/m.exec(readPage(file))[1], VERSION, file);
  }
  const { deno } = JSON.parse(readPage("package.json")).optionalDependencies;
  assert.ok(readPage(".ci/run").includes(`DENO_VERSION=${deno}\n`));
});

Deno.test("the written-out types are those of the tables", () => {
  const unformatted = (text) => text.replace(/[\s|;]/g, "");
  assert.ok(unformatted(readPage("lib/input/types.ts")) === unformatted(typesText()), "run deno task build:types");
});
