/** Scales are applied here, and Vega-Lite draws the result on linear axes, so that ln ln t is an axis like any other. */
import type { Axis, Scale } from "./chart.ts";

export function project(scale: Scale = "linear"): (value: number) => number {
  return scale === "log" ? Math.log10 : scale === "loglog" ? (value) => Math.log(Math.log(value)) : Number;
}

export function extent(values: number[]): [number, number] {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return values.length === 0 ? [0, 1] : low === high ? [low - 0.5, high + 0.5] : [low, high];
}

/** The projected ends of an axis: its range, or else those that fit the data. */
export function domainOf({ range, scale }: Axis, fitting: [number, number]): [number, number] {
  return range ? [project(scale)(range[0]), project(scale)(range[1])] : fitting;
}

function powerLabel(exponent: number): string {
  const raised = [...String(exponent)].map((digit) => digit === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  return exponent === 0 ? "1" : exponent === 1 ? "10" : `10${raised.join("")}`;
}

/** A time to three digits, such as 31.6, 10⁶ or 3.16×10⁶. */
export function timeText(time: number): string {
  const [digits, exponent] = time.toExponential(2).split("e").map(Number);
  if (Math.abs(exponent) < 4) return String(Number(time.toPrecision(3)));
  return digits === 1 ? powerLabel(exponent) : `${digits}×${powerLabel(exponent)}`;
}

/** Positions and labels of the ticks of a logarithmic axis over a projected domain. */
function ticks(scale: Scale, [low, high]: [number, number]): [number, string][] {
  const inside = ([at]: [number, string]): boolean => at >= low - 1e-9 && at <= high + 1e-9;
  if (scale === "loglog") {
    return [1, 2, 3, 5, 8, 12, 20, 30].map((n): [number, string] => [Math.log(n * Math.LN10), powerLabel(n)]).filter(
      inside,
    );
  }
  const decades = Array.from({ length: Math.ceil(high) - Math.floor(low) + 1 }, (_, k) => Math.floor(low) + k);
  if (high - low < 2) {
    const digits = high - low < 0.8 ? [1, 1.5, 2, 3, 4, 5, 6, 8] : [1, 2, 5];
    return decades.flatMap((n) => digits.map((d): [number, string] => [n + Math.log10(d), String(Number(`${d}e${n}`))]))
      .filter(inside);
  }
  const step = Math.ceil((high - low) / 7);
  return decades.filter((n) => n % step === 0).map((n): [number, string] => [n, powerLabel(n)]).filter(inside);
}

/** The ticks of an axis or of a legend, for Vega-Lite. Only labels made here enter the expression, never a user's. */
export function guideOf({ scale = "linear", whole }: Axis, domain: [number, number]): object {
  const marks = scale === "linear" ? [] : ticks(scale, domain);
  const values = marks.map(([at]) => Math.min(domain[1], Math.max(domain[0], at)));
  if (scale === "linear") return { tickCount: 6, ...(whole && { tickMinStep: 1, format: "d" }) };
  const labelExpr = `${JSON.stringify(marks.map(([, text]) => text))}[indexof(${JSON.stringify(values)}, datum.value)]`;
  return { values, labelExpr };
}
