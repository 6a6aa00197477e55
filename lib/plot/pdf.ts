/** SVG to PDF: one page of the figure's size, as vectors, with the font embedded as journals ask. */
import PdfDocument from "npm:pdfkit@^0.21.0";
import drawSvg from "npm:svg-to-pdfkit@^0.1.8";
import { FONT_NAME, loadFont } from "./font.ts";
import { sidesOf } from "./size.ts";

const POINTS_PER_PIXEL = 0.75;

export async function toPdf(svg: string): Promise<Uint8Array> {
  const [width, height] = sidesOf(svg).map((pixels) => POINTS_PER_PIXEL * pixels);
  const font = await loadFont();
  const document = new PdfDocument({ size: [width, height], margin: 0, font: null, info: { Creator: "lbit" } });
  document.registerFont(FONT_NAME, font);
  // A solid line is written as dashes with no gap, which PDFKit refuses.
  const drawable = svg.replace(/(<path [^>]*?) stroke-dasharray="1,0"/g, "$1");
  drawSvg(document, drawable, 0, 0, { width, height, fontCallback: (): string => FONT_NAME });
  document.end();
  return await new Blob(await Array.fromAsync<Uint8Array<ArrayBuffer>>(document)).bytes();
}
