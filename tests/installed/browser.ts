/** Opens the page of a new server in Chromium, or with BROWSER=firefox in the system's Firefox. */
import { chromium, firefox } from "npm:playwright-core@1.64.1";
import { serve } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { lbitCommand, output, temporaryDirectory } from "../support/process.ts";

export const SMALL = "#size=8&disorder=6&realizations=3&times=0,1,10";

export const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
export const reach = (page, state) => shows(page, "#state", state);
export const checked = (page) => page.locator('#spec[aria-busy="false"]').waitFor();
export const drawn = (page) =>
  page.waitForFunction(() => figure.checkVisibility() && figure.complete && figure.naturalWidth > 100);

export const IS_FIREFOX = Deno.env.get("BROWSER") === "firefox";

export async function download(page, name) {
  // The system's Firefox tells Playwright of no download, so there the file is read where the page hands it over.
  if (IS_FIREFOX) {
    return await page.getByRole("button", { name }).evaluate((button) =>
      new Promise((resolve) => {
        const create = URL.createObjectURL;
        const files = new Map();
        URL.createObjectURL = (file) => [...files.set(create(file), file).keys()].at(-1);
        HTMLAnchorElement.prototype.click = function () {
          resolve(files.get(this.href).text());
        };
        button.click();
      })
    );
  }
  const [file] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  return await Deno.readTextFile(await file.path());
}

export async function runCommandOf(page, flags = "") {
  const lbit = `lbit() { ${lbitCommand([]).map((word) => `'${word}'`).join(" ")} "$@"; }`;
  return JSON.parse(
    await output(["sh", "-c", `${lbit}; ${await page.textContent("#command")} ${flags} --format json`]),
  );
}

async function launch() {
  const found = async (names) =>
    (await output(["sh", "-c", names.map((name) => `command -v ${name}`).join(" || ")])).trim();
  if (IS_FIREFOX) {
    return firefox.launch({ channel: "moz-firefox", executablePath: await found(["firefox-esr", "firefox"]) });
  }
  const executablePath = Deno.env.get("CHROMIUM") ?? await found(["chromium"]);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

export async function withPage(serverOptions, use) {
  using folder = temporaryDirectory();
  await using server = await serve(["--data", folder.path, "--workers", "1"], serverOptions);
  await withBrowser(server.url, (page) => use(page, server, folder.path));
}

/** Afterwards, nothing may have been loaded from elsewhere, and no script may have thrown or opened a dialog. */
export async function withBrowser(origin, use) {
  const browser = await launch();
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 820 }, timezoneId: "UTC" });
    const faults = [];
    page.setDefaultTimeout(120_000);
    page.on("request", (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security/.test(message.text()) && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    await use(page);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}
