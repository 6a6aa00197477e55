/** A figure as the contents of a file. */
import { invalid } from "../support/errors.ts";
import { drawSvg } from "./draw.ts";
import type { Figure } from "./figure.ts";
import { fontWarnings } from "./font.ts";

export type PictureFormat = "svg" | "png" | "pdf";

export async function pictureOf(
  { panels, title, size, dpi, warnings }: Figure,
  format: PictureFormat,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  if (dpi && format !== "png") throw invalid("dpi", `left out for ${format}, which has no pixels`, dpi);
  const svg = await drawSvg(panels, title, size);
  // Whatever shows an SVG finds a missing character in another font.
  if (format === "svg") return { bytes: new TextEncoder().encode(svg), warnings };
  const bytes = format === "png"
    ? await (await import("./png.ts")).toPng(svg, dpi)
    : await (await import("./pdf.ts")).toPdf(svg);
  return { bytes, warnings: [...warnings, ...await fontWarnings(svg)] };
}
