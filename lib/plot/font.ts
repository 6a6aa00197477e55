/** The font of PNG and PDF files. It comes from npm, so that every machine draws the same picture. */
import type { Font } from "npm:fontkit@^3.1.1";
import { once } from "../support/tasks.ts";

export const FONT_NAME = "DejaVu Sans";

export const loadFont: () => Promise<Uint8Array> = once(async () => {
  const font = await import("npm:dejavu-fonts-ttf@^2.37.3/package.json", { with: { type: "json" } });
  return await Deno.readFile(new URL(import.meta.resolve(`npm:${font.default.name}@^2.37.3/ttf/DejaVuSans.ttf`)));
});

/** Names the characters of an SVG that the font lacks. */
export async function fontWarnings(svg: string): Promise<string[]> {
  const { create } = await import("npm:fontkit@^3.1.1");
  const font = create(await loadFont()) as Font;
  const lacking = [...new Set(svg)].filter((letter) => !font.hasGlyphForCodePoint(letter.codePointAt(0)!));
  if (lacking.length === 0) return [];
  return [
    `The font ${FONT_NAME} lacks ${lacking.slice(0, 20).join(" ")}, so the figure has an empty box for each. ` +
    "An SVG can show them in a font of your own.",
  ];
}
