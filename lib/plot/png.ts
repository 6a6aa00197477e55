/** SVG to PNG by resvg's WebAssembly build, with a font from npm so that every machine draws the same picture. */
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@^2.6.2";
import { once } from "../support/tasks.ts";

const loadFont = once(async (): Promise<Uint8Array> => {
  const font = await import("npm:dejavu-fonts-ttf@^2.37.3/package.json", { with: { type: "json" } });
  const read = (specifier: string): Promise<Uint8Array> => Deno.readFile(new URL(import.meta.resolve(specifier)));
  await initWasm(await read("npm:@resvg/resvg-wasm@^2.6.2/index_bg.wasm"));
  return await read(`npm:${font.default.name}@^2.37.3/ttf/DejaVuSans.ttf`);
});

/** At three times the SVG's size, about 300 dpi. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const font = { fontBuffers: [await loadFont()], defaultFontFamily: "DejaVu Sans" };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 3 } }).render().asPng();
}
