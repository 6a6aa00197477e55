/** Writes the generated pages of the reference, and formats them. */
import { generatedPages } from "./pages.ts";

const pages = generatedPages();
for (const [path, text] of Object.entries(pages)) await Deno.writeTextFile(path, text);
const formatter = new Deno.Command(Deno.execPath(), { args: ["fmt", "--quiet", ...Object.keys(pages)] });
Deno.exit((await formatter.spawn().status).code);
