/** SVG to PNG by resvg's WebAssembly build. */
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@^2.6.2";
import { once } from "../support/tasks.ts";
import { FONT_NAME, loadFont } from "./font.ts";

const start = once(async (): Promise<void> => {
  await initWasm(await Deno.readFile(new URL(import.meta.resolve("npm:@resvg/resvg-wasm@^2.6.2/index_bg.wasm"))));
});

/** At three times the SVG's size, about 300 dpi. */
export async function toPng(svg: string): Promise<Uint8Array> {
  await start();
  const font = { fontBuffers: [await loadFont()], defaultFontFamily: FONT_NAME };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: 3 } }).render().asPng();
}
