/** SVG to PNG by resvg's WebAssembly build. */
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@^2.6.2";
import { invalid } from "../support/errors.ts";
import { once } from "../support/tasks.ts";
import { FONT_NAME, loadFont } from "./font.ts";
import { sidesOf } from "./size.ts";

const start = once(async (): Promise<void> => {
  await initWasm(await Deno.readFile(new URL(import.meta.resolve("npm:@resvg/resvg-wasm@^2.6.2/index_bg.wasm"))));
});

/** An SVG has 96 pixels to the inch, so this is three times its size. */
const USUAL_DPI = 288;
const MOST_PIXELS = 1e8;
/** The bytes of a PNG's signature and header. */
const HEADER = 33;

/** The chunk pHYs, which tells the pixels in a metre along both axes. */
function resolutionChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9);
  chunk.write("pHYs", 4);
  for (const at of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), at);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}

export async function toPng(svg: string, dpi?: number): Promise<Uint8Array> {
  const zoom = (dpi ?? USUAL_DPI) / 96;
  const [width, height] = sidesOf(svg);
  if (dpi && width * height * zoom ** 2 > MOST_PIXELS) {
    throw invalid("dpi", `at most ${Math.floor(96 * Math.sqrt(MOST_PIXELS / width / height))} for this figure`, dpi);
  }
  await start();
  const font = { fontBuffers: [await loadFont()], defaultFontFamily: FONT_NAME };
  const png = new Resvg(svg, { font, fitTo: { mode: "zoom", value: zoom } }).render().asPng();
  return Buffer.concat([png.subarray(0, HEADER), resolutionChunk(96 * zoom), png.subarray(HEADER)]);
}
