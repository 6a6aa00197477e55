/** The page as a new user meets it: its form, its jobs, its history and its views. */
import { Hono } from "npm:hono@^5.0.3";
import { createServer } from "../../server/mod.ts";
import { serve } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { temporaryDirectory, until } from "../support/process.ts";
import { textsOf } from "../support/svg.ts";
import { checked, drawn, IS_FIREFOX, reach, shows, SMALL, withBrowser, withPage } from "./browser.ts";

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
const titles = (page) => page.locator("#jobs .title").allTextContents();
const valueIs = (page, id, text) =>
  page.waitForFunction(([id, text]) => document.getElementById(id).value === text, [id, text]);

/** Keeps each SVG that the page makes an image of. */
const keepFigures = (page) =>
  page.addInitScript(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (file) => {
      file.text().then((text) => globalThis.svg = text);
      return create(file);
    };
  });
const figureWith = (page, text) =>
  until(async () => {
    const svg = await page.evaluate(() => globalThis.svg);
    return svg && textsOf(svg).flatMap((own) => own.tspan ?? own).join(" ").includes(text) && svg;
  }, 50);

async function run(page, disorder) {
  await page.fill("#key-disorder", disorder);
  await page.click("#run");
  await shows(page, "#job-title", `W = ${disorder.replace(",", ", ")};`);
  await reach(page, "done");
}

Deno.test("the form says at each field what will run and what is wrong, and has only the keys that count", () =>
  withPage({}, async (page, server) => {
    await page.goto(server.url + SMALL);
    await page.fill("#key-interaction", "0,1");
    await shows(page, "#sweep-interaction", "Runs 2 times, with interaction = 0; 1. For one number, write 0.1.");
    await shows(page, "#estimate", "About 1 s, for 6 realisations.");

    await page.fill("#key-disorder", "4,abc");
    await page.fill("#key-seed", "-1");
    await shows(page, "#fault-seed", /seed must be .*got -1/);
    await shows(page, "#fault-disorder", /values of disorder, each a number.*got "abc"/);
    assert.doesNotMatch(await page.textContent("#fault-disorder"), /tilt/);
    assert.equal(await page.locator('[aria-invalid="true"]').count(), 2);
    assert.equal(await page.textContent("#error"), "Please correct disorder and seed.");
    await page.fill("#key-disorder", "4");
    await page.locator("#fault-disorder").waitFor({ state: "hidden" });
    await page.click("#run");
    await page.waitForFunction(() => document.activeElement.id === "key-seed");
    await page.fill("#key-seed", "1");
    await page.locator("#error").waitFor({ state: "hidden" });

    const visible = (...keys) => Promise.all(keys.map((key) => page.isVisible(`#key-${key}`)));
    assert.deepEqual(await visible("interaction", "anisotropy", "window", "terms"), [true, false, false, false]);
    await page.selectOption("#key-model", "xxz");
    await page.selectOption("#key-method", "cluster");
    await checked(page);
    assert.deepEqual(await visible("interaction", "anisotropy", "window", "terms"), [false, true, true, false]);
    assert.equal(await page.getAttribute("#key-anisotropy", "placeholder"), "0.1");
    assert.doesNotMatch(await page.textContent("#command"), /interaction/);
    await page.click("#run");
    await reach(page, "done: 3 of 3");

    await page.fill("#key-realizations", "3000000");
    await shows(page, "#estimate", /About \d+ (min|h)/);
    assert.equal((await server.call("job.list")).length, 1);
  }));

Deno.test("jobs are told apart, made once, shown beside a typed form, gone back to and removed", () =>
  withPage({}, async (page, server) => {
    await page.goto(server.url + SMALL);
    await page.dblclick("#run", { delay: 20 });
    await reach(page, "done");
    await page.click("#run");
    await run(page, "9");
    assert.equal((await server.call("job.list")).length, 2);
    assert.match((await titles(page)).join("\n"), /^imbalance of fermions by lbit: L = 8; W = 9;.*\n.*W = 6;/);

    await page.goBack();
    await shows(page, "#job-title", "W = 6;");
    await valueIs(page, "key-disorder", "6");
    await page.goForward();
    await shows(page, "#job-title", "W = 9;");
    await checked(page);
    assert.ok(await page.isHidden("#differs"));

    await page.fill("#key-size", "12");
    await shows(page, "#differs", "This job differs from the form in size.");
    await press(page.locator("#jobs li").last(), "Show");
    await shows(page, "#differs", "in size, disorder.");
    assert.equal(await page.inputValue("#key-size"), "12");
    await press(page, "Put its keys in the form");
    await page.locator("#differs").waitFor({ state: "hidden" });
    await valueIs(page, "key-size", "8");
    await press(page, "Restore my form");
    await valueIs(page, "key-size", "12");

    const last = page.locator("#jobs li").last();
    await press(last, "Remove");
    await press(last, "Keep");
    await press(last, "Remove");
    await press(last, "Delete");
    await page.locator("#job").waitFor({ state: "hidden" });
    assert.deepEqual((await server.call("job.list")).map(({ title }) => /W = \d/.exec(title)[0]), ["W = 9"]);
  }));

Deno.test("a view is kept in the URL, is offered only where it applies, and fits a telephone in the dark", () =>
  withPage({}, async (page, { url }) => {
    await keepFigures(page);
    await page.goto(`${url}#size=16&disorder=6&realizations=3&times=log:1:1e6:7&observables=imbalance,density`);
    await run(page, "6,9");
    await drawn(page);
    assert.ok(await page.isDisabled("#lattice"));
    await page.selectOption("#against", "disorder");
    await figureWith(page, "only the first 4 of 16 sites");
    await page.reload();
    await figureWith(page, "only the first 4 of 16 sites");
    assert.equal(await page.inputValue("#against"), "disorder");
    assert.ok(await page.isDisabled("#histogram"));

    await page.click("#more-views summary");
    await page.locator('[name="at"]').pressSequentially("5");
    await page.press('[name="at"]', "Tab");
    await shows(page, "#job-error", /^at must be/);
    assert.ok(await page.isVisible("#figure.outdated"));
    await page.selectOption("#against", "");
    await page.check("#fit");
    await shows(page, "#fits", /disorder = 9imbalancebeta/);
    await page.locator("#job-error").waitFor({ state: "hidden" });

    await page.setViewportSize({ width: 400, height: 800 });
    const labelPixels = () =>
      page.evaluate(() => 12 * figure.clientWidth / Number(/viewBox="0 0 (\S+)/.exec(globalThis.svg)[1]));
    await until(async () => await labelPixels() > 10, 50);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 400));

    const paper = () => page.evaluate(() => parseInt(getComputedStyle(document.body).backgroundColor.slice(4)));
    assert.ok(await paper() > 200);
    // Playwright cannot change the theme of the system's Firefox.
    if (IS_FIREFOX) return;
    await page.emulateMedia({ colorScheme: "dark" });
    assert.ok(await paper() < 50);
  }));

Deno.test("after a kill the page finds the server again, with the true count and the figure that it missed", async () => {
  using folder = temporaryDirectory();
  const flags = ["--data", folder.path, "--workers", "1"];
  await using first = await serve(flags);
  await withBrowser(first.url, async (page) => {
    await keepFigures(page);
    await page.goto(`${first.url}#size=48&disorder=6&observables=qfi&realizations=3000`);
    await page.click("#run");
    await drawn(page);
    const [{ id }] = await first.call("job.list");
    const { done } = await first.reach(id, ({ done }) => done >= 2);
    await first.stop("SIGKILL");
    await page.check("#histogram");
    await shows(page, "#notice", "does not answer");

    await using second = await serve([...flags, "--port", new URL(first.url).port]);
    const cancelled = await second.call("job.cancel", { id });
    assert.ok(cancelled.done >= done, JSON.stringify(cancelled));
    assert.equal(cancelled.done, (await second.call("job.result", { id })).realizations);
    await reach(page, `cancelled: ${cancelled.done} of 3000`);
    await figureWith(page, "probability density");
    assert.ok(await page.isHidden("#notice"));
  });
});

Deno.test("a job that fails on the server says so, and can be run again", () =>
  withPage({}, async (page, server, data) => {
    const { id: first } = await server.call("job.submit", {
      size: 48,
      disorder: 6,
      observables: "qfi",
      realizations: 1e4,
    });
    await page.goto(server.url + SMALL);
    await shows(page, "#estimate", "1 job is ahead of it.");
    await page.click("#run");
    await reach(page, "queued");
    Deno.writeTextFileSync(`${data}/${(await server.call("job.list"))[1].id}/run.json`, "{");
    await server.call("job.cancel", { id: first });
    await reach(page, "failed");
    await shows(page, "#job-error", "The job failed on the server");
    await page.click("#run");
    await reach(page, "done: 3 of 3");
    assert.ok(await page.isHidden("#job-error"));
  }));

Deno.test("under a sub-path the page runs a job, a comparison and a diagnosis", async () => {
  using folder = temporaryDirectory();
  const { app, close } = createServer({ data: folder.path, page: true, workers: 1 });
  await using outer = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    new Hono().route("/lab/lbit", app).fetch,
  );
  const origin = `http://127.0.0.1:${outer.addr.port}`;
  await withBrowser(origin, async (page) => {
    await page.goto(`${origin}/lab/lbit${SMALL}`);
    await page.click("#run");
    await drawn(page);
    await page.click("#compare");
    await shows(page, "#trial-table", /imbalancelbit against exact[\d.]+%/);
    await page.click("#diagnose");
    await shows(page, "#trial-text", /^(reliable|qualitative|unreliable): /);
    await page.fill("#key-size", "10");
    await shows(page, "#trial-title", "of an earlier form");
  }).finally(close);
});
