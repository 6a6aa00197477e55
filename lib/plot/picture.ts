/** A figure as the contents of a file. */
import { drawSvg } from "./draw.ts";
import type { Figure } from "./figure.ts";

export type PictureFormat = "svg" | "png" | "pdf";

export async function pictureOf({ panels, title }: Figure, format: PictureFormat): Promise<Uint8Array> {
  const svg = await drawSvg(panels, title);
  if (format === "png") return await (await import("./png.ts")).toPng(svg);
  if (format === "pdf") return await (await import("./pdf.ts")).toPdf(svg);
  return new TextEncoder().encode(svg);
}
