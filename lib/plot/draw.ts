/** Draws panels with Vega-Lite, which needs no DOM. */
import * as vega from "npm:vega@^6.2.0";
import { compile, type TopLevelSpec } from "npm:vega-lite@^6.4.0";
import { domainOf, extent, guideOf, project } from "./axes.ts";
import type { Axis, Chart, HeatMap, Panel } from "./chart.ts";
import { columnsOf, drawnToSize, type Frame, hasRoomForLegends, type Size } from "./size.ts";
import { DASHES, type StyledCurve } from "./styles.ts";
import { prepared, widthOf, withoutMarks, withScripts } from "./text.ts";

/** Okabe and Ito's colours, which stay distinct with any colour blindness. */
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];
/** A legend with a longer label, or with more entries, would not fit beside its panel, and stands under it. */
const BESIDE = { letters: 28, entries: 16 };
/** A title begins at the left of the axis labels, so it may be this much wider than the frame. */
const TITLE_OVERHANG = 60;
const FADING = { condition: { test: "datum.faded", value: 0.35 }, value: 1 };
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

/** Vega takes a title such as "constructor" for a property of its own objects. It trims the space that prevents that. */
const titleOf = (text: string): string => `${prepared(text)} `;

function channel(field: string, axis: Axis, domain: [number, number]): object {
  return {
    field,
    type: "quantitative",
    scale: { domain, nice: false, zero: false },
    axis: { ...guideOf(axis, domain), title: titleOf(axis.label) },
  };
}

/** The frame of each panel, and whether a legend may stand beside it. */
interface Room {
  frame: Frame;
  hasSide: boolean;
}

function legendPlace(labels: string[], { frame, hasSide }: Room): object {
  const longest = labels.reduce((most, { length }) => Math.max(most, length), 0);
  if (hasSide && longest <= BESIDE.letters && labels.length <= BESIDE.entries) return {};
  const [columnPadding, symbol] = [6, 30];
  const entry = labels.reduce((most, label) => Math.max(most, 12 * widthOf(label)), 0) + symbol + columnPadding;
  const columns = Math.max(1, Math.floor((frame.width + columnPadding) / entry));
  return { orient: "bottom", direction: "vertical", columns, columnPadding, labelOffset: 3, offset: 10 };
}

/** The colours of the entries of a legend, from their numbers. Past Okabe and Ito's they lie along a ramp. */
function coloursOf(numbers: number[]): string[] {
  const count = Math.max(...numbers) + 1;
  const ramp = vega.scheme("viridis") as (place: number) => string;
  return numbers.map((k) => count <= COLOURS.length ? COLOURS[k] : ramp(0.92 * k / (count - 1)));
}

const dashOf = ({ style, dashed }: StyledCurve): number => style?.dash ?? Number(Boolean(dashed));

function chartSpec({ x, y, curves }: Chart, space: Room): object {
  const clip = Boolean(x.range ?? y.range);
  const toX = project(x.scale);
  const toY = project(y.scale);
  const labels = [...new Set(curves.filter(({ guide }) => !guide).map(({ label }) => prepared(label)))];
  const points = curves.flatMap(({ label, markers = false, guide = false, error, ...data }, curve) =>
    data.x.map((at, k) => {
      const value = data.y[k] ?? NaN;
      const spread = error?.[k] ?? 0;
      const low = y.scale === "log" ? Math.max(value - spread, value / 10) : value - spread;
      const isAlone = data.x.length === 1;
      return {
        curve,
        label: prepared(label),
        tint: prepared(label),
        dash: dashOf(curves[curve]),
        guide,
        markers: markers || isAlone,
        hasBar: isAlone && spread > 0,
        faded: data.faded?.[k],
        x: toX(at),
        y: toY(value),
        low: toY(low),
        high: toY(value + spread),
      };
    })
  ).filter((point) => Number.isFinite(point.x + point.y + point.low + point.high));
  const [first, last] = extent(points.map((point) => point.x));
  const room = points.some(({ markers }) => markers) ? 0.03 * (last - first) : 0;
  const [left, right] = domainOf(x, [first - room, last + room]);
  const shown = points.filter((point) => point.x >= left - 1e-9 && point.x <= right + 1e-9);
  const [bottom, top] = extent(shown.flatMap(({ low, high }) => [low, high]));
  const margin = 0.04 * (top - bottom);
  const range = domainOf(y, [bottom - margin, top + margin]);
  const across = channel("x", x, [left, right]);
  const entries = labels.map((text): StyledCurve[] => curves.filter(({ label }) => prepared(label) === text));
  const palette = { range: coloursOf(entries.map(([{ style }], k) => style?.colour ?? k)) };
  const dashes = entries.map((own) => DASHES[Math.min(...own.map(dashOf))]);
  const symbolDash = { expr: `${JSON.stringify(dashes)}[datum.index]` };
  const symbol = { symbolType: "stroke", symbolStrokeWidth: 2, symbolSize: 600, symbolDash };
  const legend = labels.some(Boolean) ? { title: null, ...symbol, ...legendPlace(labels, space) } : null;
  const color = { field: "label", type: "ordinal", scale: { domain: labels, ...palette }, legend };
  const shared = { x: across, y: channel("y", y, range), detail: { field: "curve" } };
  const strokeDash = {
    field: "dash",
    type: "nominal",
    scale: { domain: [...DASHES.keys()], range: DASHES },
    legend: null,
  };
  // Vega-Lite merges the legends of one field, so the marks that have none take a copy of it.
  const fill = { ...color, field: "tint", legend: null };
  const guides = {
    transform: [{ filter: "datum.guide" }],
    mark: { type: "line", strokeWidth: 1.1, stroke: "#000", strokeDash: [2, 2], clip },
    encoding: shared,
  };
  // A band around a single point has no width, so its error is a bar.
  const bars = {
    transform: [{ filter: "datum.hasBar" }],
    mark: { type: "rule", strokeWidth: 1.7, clip },
    encoding: { ...shared, y: channel("low", y, range), y2: { field: "high" }, stroke: fill },
  };
  return {
    data: { values: points },
    layer: [
      {
        transform: [{ filter: "!datum.guide" }],
        mark: { type: "area", opacity: 0.2, clip },
        encoding: { ...shared, y: channel("low", y, range), y2: { field: "high" }, fill },
      },
      {
        transform: [{ filter: "!datum.guide" }],
        mark: { type: "line", strokeWidth: 1.7, clip },
        encoding: { ...shared, color, strokeDash },
      },
      {
        transform: [{ filter: "datum.markers" }],
        mark: { type: "circle", size: 40, clip },
        encoding: { ...shared, fill, opacity: FADING },
      },
      ...(points.some(({ hasBar }) => hasBar) ? [bars] : []),
      ...(curves.some(({ guide }) => guide) ? [guides] : []),
    ],
  };
}

/** The borders of cells around rising centres. */
function borders(centres: number[]): number[] {
  if (centres.length === 1) return [centres[0] - 0.5, centres[0] + 0.5];
  const middles = centres.slice(1).map((at, k) => (at + centres[k]) / 2);
  return [2 * centres[0] - middles[0], ...middles, 2 * centres.at(-1)! - middles.at(-1)!];
}

/** The largest frame of some proportions that fits in another. A very thin one is drawn thicker. */
function frameOf(width: number, height: number, within: Frame): Frame {
  const unit = Math.min(within.width / width, within.height / height);
  return { width: Math.max(30, unit * width), height: Math.max(30, unit * height) };
}

function heatMapSpec({ x, y, colour, xs, ys, values, faded, toScale }: HeatMap, { frame }: Room): object {
  const across = borders(xs.map(project(x.scale)));
  const up = borders(ys.map(project(y.scale)));
  const shade = project(colour.scale);
  const cells = values.flatMap((row, j) =>
    row.map((value, i) => ({
      x: across[i],
      x2: across[i + 1],
      y: up[j],
      y2: up[j + 1],
      shade: shade(value),
      faded: faded?.[j][i],
    }))
  ).filter((cell) => Number.isFinite(cell.shade));
  const domain = domainOf(colour, extent(cells.map((cell) => cell.shade)));
  const scale = { scheme: "viridis", domain, clamp: true };
  const [wide, high] = [domainOf(x, extent(across)), domainOf(y, extent(up))];
  const legend = {
    ...guideOf(colour, domain),
    title: titleOf(colour.label),
    titleOrient: "right",
    titleLimit: 0,
    gradientLength: frame.height,
  };
  const shaded = { field: "shade", type: "quantitative", scale };
  return {
    ...(toScale && frameOf(wide[1] - wide[0], high[1] - high[0], frame)),
    data: { values: cells },
    transform: [{ calculate: "datum.shade", as: "tint" }],
    mark: { type: "rect", strokeWidth: 0.6, clip: Boolean(x.range ?? y.range) },
    encoding: {
      x: channel("x", x, wide),
      y: channel("y", y, high),
      x2: { field: "x2" },
      y2: { field: "y2" },
      fill: { ...shaded, legend },
      stroke: { ...shaded, field: "tint", legend: null },
      ...(faded && { opacity: FADING }),
    },
  };
}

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
