/** The size of a figure on paper. */

/** The usual widths of one and of two columns of a journal, in centimetres. */
export const JOURNAL_WIDTHS = { single: 8.6, double: 17.8 };

export interface Size {
  /** In centimetres. Without a width the panels have their usual size. */
  width?: number;
  height?: number;
  /** The panels in a row. */
  columns?: number;
}

/** The inside of a panel's axes, in the units of the drawing. */
export interface Frame {
  width: number;
  height: number;
}

export const USUAL_FRAME: Frame = { width: 340, height: 250 };
/** The labels are 12 units high, and are to be 8 points on paper. */
const UNITS_PER_CM = 72 / 2.54 * 12 / 8;
const PIXELS_PER_CM = 96 / 2.54;
const LEAST_FRAME = 60;
/** In centimetres: the least room of a panel, and that of one with its legend beside it. */
const ROOM = { panel: 7, withLegend: 11 };

export function columnsOf({ width = Infinity, columns }: Size, panels: number): number {
  return Math.min(panels, columns ?? (width >= 2 * ROOM.panel ? 2 : 1));
}

export function hasRoomForLegends(size: Size, panels: number): boolean {
  return (size.width ?? Infinity) / columnsOf(size, panels) >= ROOM.withLegend;
}

const SIDES = /width="([\d.]+)" height="([\d.]+)"/;

/** The width and the height of an SVG, in pixels at 96 to the inch. */
export const sidesOf = (svg: string): number[] => SIDES.exec(svg)!.slice(1).map(Number);

/** Draws a figure until its frames fill the size that was asked for. Its labels keep their size while they fit. */
export async function drawnToSize(
  size: Size,
  panels: number,
  draw: (frame: Frame) => Promise<string>,
): Promise<string> {
  let frame = USUAL_FRAME;
  let svg = await draw(frame);
  if (!size.width) return svg;
  const columns = columnsOf(size, panels);
  const rows = Math.ceil(panels / columns);
  for (let turn = 0; turn < 2; turn++) {
    const [across, up] = sidesOf(svg);
    const width = Math.max(LEAST_FRAME, frame.width + (size.width * UNITS_PER_CM - across) / columns);
    const height = size.height
      ? frame.height + (size.height * UNITS_PER_CM - up) / rows
      : Math.min(300, width * USUAL_FRAME.height / USUAL_FRAME.width);
    svg = await draw(frame = { width: Math.floor(width), height: Math.floor(Math.max(LEAST_FRAME, height)) });
  }
  const [across, up] = sidesOf(svg);
  const [width, height] = [size.width, size.height ?? size.width * up / across].map((cm) =>
    (cm * PIXELS_PER_CM).toFixed(2)
  );
  return svg.replace(SIDES, `width="${width}" height="${height}"`);
}
