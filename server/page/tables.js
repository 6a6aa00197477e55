// @ts-check
/** The tables of fits, comparisons and diagnoses. */
import { fill, make, showIf, showList, showText } from "./dom.js";

/** @typedef {import("../../lib/analysis/compare.ts").Comparison} Comparison */
/** @typedef {import("../../lib/analysis/diagnose.ts").Diagnosis} Diagnosis */
/** @typedef {Comparison | import("../../lib/analysis/compare.ts").SweepComparison | Diagnosis} Trial */

/** @type {(rows: string[][]) => Node[]} The first is the header. A column that is empty throughout is left out. */
function rowsOf(rows) {
  return rows.map((cells, r) =>
    make(
      "tr",
      {},
      ...cells.filter((_, c) => rows.slice(1).some((row) => row[c])).map((text) => make(r ? "td" : "th", {}, text)),
    )
  );
}

/** @type {(place?: object) => string} */
const placeText = (place = {}) => Object.entries(place).map((entry) => entry.join(" = ")).join(", ");

/** @type {(number?: { value: number | null, stderr: number | null }) => string} */
function numberText(number) {
  if (!number) return "";
  return `${number.value?.toPrecision(3) ?? "not fixed"}${number.stderr ? ` ± ${number.stderr.toPrecision(1)}` : ""}`;
}

/** @type {(fitted?: import("../../lib/analysis/fit.ts").FitResult) => void} */
export function drawFits(fitted) {
  const rows =
    fitted?.points.flatMap(({ fits }, k) =>
      fits.filter(({ time, distance }) => time === undefined && distance === undefined).map((fit) => [
        placeText(fitted.coordinates?.[k]),
        fit.observable,
        fit.quantity,
        numberText(fit),
        numberText(fit.windowChange),
        fit.goodness?.toPrecision(2) ?? "",
      ])
    ) ?? [];
  showIf("fits", rows.length > 0);
  fill("fits", [["point", "observable", "fitted", "value", "windowChange", "goodness"], ...rows], rowsOf);
}

/** @type {(errors: unknown[]) => string} */
function largestText(errors) {
  const largest = errors.flat().reduce((/** @type {number} */ most, error) => Math.max(most, Number(error)), 0);
  return `${Number((100 * largest).toPrecision(2))}%`;
}

/** @type {(trial: Exclude<Trial, Diagnosis>) => string[][]} */
function comparisonRows(trial) {
  const rows = ("points" in trial ? trial.points : [trial]).flatMap(({ spec, reference, observables }, k) =>
    Object.entries(observables).map(([name, { meanError, sampleError }]) => [
      placeText("points" in trial ? trial.coordinates?.[k] : {}),
      name,
      `${spec.method} against ${reference}`,
      largestText([meanError].flat()),
      largestText([sampleError].flat()),
    ])
  );
  return [["point", "observable", "methods", "largest error of the mean", "of one realisation"], ...rows];
}

/** @type {(state: import("./state.js").State) => void} */
export function drawTrial({ trial, texts }) {
  showIf("trial", trial);
  if (!trial) return;
  const { method, value, error, to } = trial;
  const title = method === "compare" ? "Against the full H" : "Diagnosis";
  showText("trial-title", to === JSON.stringify(texts) ? title : `${title}, of an earlier form`);
  showText("trial-error", error);
  const verdict = value && "verdict" in value ? `${value.verdict}: ${value.explanation}` : "";
  showText("trial-text", value || error ? verdict : "Working…");
  fill("trial-table", value && !("verdict" in value) ? comparisonRows(value) : [], rowsOf);
  showList("trial-warnings", value?.warnings ?? []);
}
