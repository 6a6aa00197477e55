import { PRESETS } from "../../server/page/presets.js";
import { assert } from "../support/assert.ts";
import { output } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";
import { checked, download, drawn, reach, runCommandOf, shows, SMALL, withPage } from "./browser.ts";

Deno.test("the page runs a sweep to its plot, and its files, command and URL all hold that run", () =>
  withPage({}, async (page, { url }) => {
    await page.goto(url + SMALL);
    await page.fill("#key-disorder", "5,9");
    await page.fill("#key-interaction", "-3");
    await page.getByLabel("qfi", { exact: true }).check();
    await page.click("#more summary");
    await page.fill("#key-background", "[0, 1, 0, 0, 0, 0, 0, 2]");
    await page.click("#run");
    await reach(page, "done: 6 of 6");
    await drawn(page);
    const result = JSON.parse(await download(page, "JSON"));
    assert.deepEqual([result.spec.sweep, result.spec.background[7]], [{ disorder: [5, 9] }, 2]);
    assert.deepEqual(await runCommandOf(page), result);
    assert.ok(result.warnings.length > 0);
    await page.locator("#warnings li").nth(result.warnings.length - 1).waitFor();
    assert.deepEqual(await page.locator("#warnings li").allTextContents(), result.warnings);
    assert.match(await download(page, "CSV"), /^disorder,observable,time/);
    assert.ok(textsOf(await download(page, "SVG")).includes("W = 9"));
    await page.selectOption("#against", "disorder");
    assert.ok(textsOf(await download(page, "SVG")).includes("disorder W"));

    await page.reload();
    await reach(page, "done: 6 of 6");
    assert.equal(await page.inputValue("#key-disorder"), "5,9");
    // The job alone fills the form too.
    await page.goto(`${url}#${/job=.*/.exec(page.url())[0]}`);
    await page.waitForFunction(() => document.getElementById("key-hopping").value === "0.5");
    await checked(page);
    assert.deepEqual(await runCommandOf(page), result);
  }));

Deno.test("the page names a bad value, and text from a URL stays text", () =>
  withPage({}, async (page, server) => {
    await page.goto(server.url + SMALL);
    await page.fill("#key-realizations", "-2");
    await page.click("#run");
    await shows(page, "#fault-realizations", /realizations must be .*got -2/);
    assert.equal(await page.getAttribute("#key-realizations", "aria-invalid"), "true");

    const markup = `<img src=x onerror=alert(1)>'; echo $(id) "`;
    await page.goto(`${server.url}${SMALL}&${new URLSearchParams({ initial: markup, [markup]: 1 })}`);
    await shows(page, "#notice", markup);
    await page.click("#run");
    await shows(page, "#fault-initial", /initial must be.*<img src=x/);
    assert.equal(await page.locator("img").count(), 1);
    const words = await output(["sh", "-c", `lbit() { printf '%s\\n' "$@"; }; ${await page.textContent("#command")}`]);
    assert.ok(words.split("\n").includes(markup));
    assert.deepEqual(await server.call("job.list"), []);
  }));

Deno.test("the page draws a job while it runs, and cancels it", () =>
  withPage({}, async (page, server) => {
    await page.goto(`${server.url}#size=24&disorder=6&observables=qfi&realizations=100000`);
    await page.click("#run");
    await drawn(page);
    await reach(page, "running");
    await page.getByRole("button", { name: "Cancel" }).click();
    await reach(page, "cancelled");
    await page.locator("#jobs li", { hasText: "cancelled" }).waitFor();
    assert.equal((await server.call("job.list"))[0].state, "cancelled");
  }));

Deno.test("the page asks for a token, keeps it out of the URL, and each preset is a run", () =>
  withPage({ env: { LBIT_TOKEN: "sesame" } }, async (page, { url }) => {
    await page.goto(url + SMALL);
    const signIn = async (token) => {
      await page.fill("#token", token);
      await Promise.all([page.waitForResponse(/rpc/), page.press("#token", "Enter")]);
    };
    await shows(page, "#no-jobs", "once the server has its token");
    assert.ok(await page.isHidden("#wrong-token"));
    await signIn("wrong");
    await shows(page, "#wrong-token", "not this server's token");
    await signIn("sesame");
    await page.locator("#sign-in").waitFor({ state: "hidden" });
    await page.click("#run");
    await drawn(page);
    assert.ok(!page.url().includes("sesame"));
    for (const [name, { size }] of Object.entries(PRESETS)) {
      await page.selectOption("#preset", name);
      assert.equal(await page.inputValue("#key-size"), size);
      await checked(page);
      await shows(page, "#estimate", "About");
      assert.ok((await runCommandOf(page, "--dry-run")).seconds > 0, name);
    }
  }));
