/** Draws panels with Vega-Lite, which needs no DOM. */
import * as vega from "npm:vega@^6.2.0";
import { compile, type TopLevelSpec } from "npm:vega-lite@^6.4.0";
import type { Panel } from "./chart.ts";
import { columnsOf, drawnToSize, type Frame, hasRoomForLegends, type Size } from "./size.ts";
import { prepared, widthOf, withoutMarks, withScripts } from "./text.ts";
import { chartSpec } from "./vega_chart.ts";
import { heatMapSpec } from "./vega_map.ts";
import { type Room, titleOf } from "./vega_parts.ts";

/** A title begins at the left of the axis labels, so it may be this much wider than the frame. */
const TITLE_OVERHANG = 60;
const CONFIG = {
  font: "DejaVu Sans, Helvetica, Arial, sans-serif",
  view: { stroke: "#000" },
  axis: {
    grid: false,
    domainColor: "#000",
    tickColor: "#000",
    labelFontSize: 12,
    titleFontSize: 13,
    titleFontWeight: "normal",
    labelFlush: false,
  },
  legend: {
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: "normal",
    labelLimit: 0,
    symbolLimit: 0,
    symbolOpacity: 1,
  },
  title: { fontSize: 13, fontWeight: "normal", anchor: "start", frame: "group" },
};

// With no canvas Vega gives every letter 0.8 em, which cuts off wide labels and leaves a gap after usual ones.
(vega as unknown as { textMetrics: { width: unknown } }).textMetrics.width = (
  { fontSize = 12 }: { fontSize?: number },
  text: unknown,
): number => fontSize * widthOf(String(text ?? ""));

/** A title that is wider than its panel goes on in further lines. */
function linesOf(text: string, { frame }: Room, size: number): string | string[] {
  const lines = [""];
  for (const word of prepared(text).split(" ")) {
    const longer = `${lines.at(-1)}${word} `;
    if (lines.at(-1) && size * widthOf(longer) > frame.width + TITLE_OVERHANG) lines.push(`${word} `);
    else lines[lines.length - 1] = longer;
  }
  return lines.length > 1 ? lines : lines[0];
}

async function drawIn(room: Room, panels: Panel[], title: string | undefined, columns: number): Promise<string> {
  const concat = panels.map((panel) => ({
    ...room.frame,
    ...((panel.title || panel.note) &&
      {
        title: {
          text: linesOf(panel.title ?? "", room, CONFIG.title.fontSize),
          subtitle: panel.note?.split("\n").flatMap((line) => linesOf(line, room, 12)),
        },
      }),
    ...("curves" in panel ? chartSpec(panel, room) : heatMapSpec(panel, room)),
  }));
  const separate = Object.fromEntries(["color", "fill", "stroke", "strokeDash"].map((name) => [name, "independent"]));
  const heading = title ? { title: { text: titleOf(title), fontSize: 15, offset: 12 } } : {};
  const figure = {
    ...heading,
    background: "white",
    padding: 12,
    columns,
    spacing: 28,
    concat,
    resolve: { scale: separate },
    config: { ...CONFIG, aria: false },
  };
  const view = new vega.View(vega.parse(compile(figure as unknown as TopLevelSpec).spec), { renderer: "none" });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

export async function drawSvg(panels: Panel[], title?: string, size: Size = {}): Promise<string> {
  const { length } = panels;
  const hasSide = hasRoomForLegends(size, length);
  const draw = (frame: Frame): Promise<string> => drawIn({ frame, hasSide }, panels, title, columnsOf(size, length));
  return withoutMarks(withScripts(await drawnToSize(size, length, draw)));
}
