/** Opens the page of a new server in Chromium. */
import { chromium } from "npm:playwright-core@1.64.1";
import { serve } from "../server/client.ts";
import { assert } from "../support/assert.ts";
import { output, temporaryDirectory } from "../support/process.ts";

/** Afterwards, nothing may have been loaded from elsewhere, and no script may have thrown or opened a dialog. */
export async function withPage(serverOptions, use) {
  using folder = temporaryDirectory();
  await using server = await serve(["--data", folder.path, "--workers", "1"], serverOptions);
  const executablePath = Deno.env.get("CHROMIUM") ?? (await output(["sh", "-c", "command -v chromium"])).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 820 }, timezoneId: "UTC" });
    const faults = [];
    page.setDefaultTimeout(120_000);
    page.on("request", (request) => new URL(request.url()).origin === server.url || faults.push(request.url()));
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security/.test(message.text()) && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    await use(page, server);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}
