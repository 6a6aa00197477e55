/** The font of PNG and PDF files. It comes from npm, so that every machine draws the same picture. */
import { once } from "../support/tasks.ts";

export const FONT_NAME = "DejaVu Sans";

export const loadFont: () => Promise<Uint8Array> = once(async () => {
  const font = await import("npm:dejavu-fonts-ttf@^2.37.3/package.json", { with: { type: "json" } });
  return await Deno.readFile(new URL(import.meta.resolve(`npm:${font.default.name}@^2.37.3/ttf/DejaVuSans.ttf`)));
});
