/** How figures mark the values whose ends the windows do not hold. */
import { HOLDING, isUnseen } from "../spec/holding.ts";
import type { Spec } from "../spec/spec.ts";
import type { Curve } from "./chart.ts";
import { joinLabel } from "./labels.ts";

/** A curve with its `windowsHolding` in its label. One that the method cannot see keeps only its label. */
export function marked(curve: Curve, spec: Spec, holding: number | null): Curve {
  if (holding === null || holding === HOLDING.both) return curve;
  const label = joinLabel(curve.label, holdingText(holding));
  return isUnseen(spec, holding) ? { ...curve, label, y: curve.y.map(() => null) } : { ...curve, label };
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
