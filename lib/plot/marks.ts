/** How figures mark the values whose ends the windows do not hold. */
import { type Nested, valueAt } from "../output/cells.ts";
import { HOLDING, isUnseen } from "../spec/holding.ts";
import type { Spec } from "../spec/spec.ts";
import type { Curve } from "./chart.ts";
import { joinLabel } from "./labels.ts";
import type { Trace } from "./view.ts";

/**
 * A curve with its `windowsHolding` in its label, if that is the same all along it. Otherwise the points that it marks are
 * pale. Those that the method cannot see are left out.
 */
export function marked(curve: Curve, spec: Spec, windowsHolding: Nested | undefined, { columns }: Trace): Curve {
  const holdings = columns.map((column) => valueAt(windowsHolding, column) ?? HOLDING.both);
  if (holdings.every((holding) => holding === HOLDING.both)) return curve;
  const y = curve.y.map((value, k) => isUnseen(spec, holdings[k]) ? null : value);
  return holdings.every((holding) => holding === holdings[0])
    ? { ...curve, y, label: joinLabel(curve.label, holdingText(holdings[0])) }
    : { ...curve, y, markers: true, faded: holdings.map((holding) => holding < HOLDING.both) };
}

function holdingText(holding: number): string {
  return holding === HOLDING.none ? "in no window" : "only in the larger window";
}

/** How a map shows a cell whose columns have some `windowsHolding`, if in a way of its own. */
export function cellMark(spec: Spec, holdings: (number | null)[]): "blank" | "faded" | undefined {
  if (holdings.some((holding) => isUnseen(spec, holding))) return "blank";
  return holdings.some((holding) => holding !== null && holding < HOLDING.both) ? "faded" : undefined;
}

/** What those marks mean, a line for each. */
export function markNote(marks: (string | undefined)[]): string | undefined {
  const notes = { blank: "blank: no window holds both ends", faded: "faded: not checked by a smaller window" };
  return Object.entries(notes).filter(([mark]) => marks.includes(mark)).map(([, note]) => note).join("\n") || undefined;
}
