/** A panel of curves in Vega-Lite's terms. */
import * as vega from "npm:vega@^6.2.0";
import { domainOf, extent, project } from "./axes.ts";
import type { Chart } from "./chart.ts";
import { DASHES, type StyledCurve } from "./styles.ts";
import { prepared, widthOf } from "./text.ts";
import { channel, FADING, type Room } from "./vega_parts.ts";

/** Okabe and Ito's colours, which stay distinct with any colour blindness. */
const COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];
/** A legend with a longer label, or with more entries, would not fit beside its panel, and stands under it. */
const BESIDE = { letters: 28, entries: 16 };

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

export function chartSpec({ x, y, curves }: Chart, space: Room): object {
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
