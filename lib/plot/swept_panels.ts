/** An observable, or its fitted law, against one key of the runs or as a map over two. */
import { scalesOf } from "../model/scales.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { valueAt } from "../output/cells.ts";
import type { KeyName, Swept } from "../spec/keys.ts";
import { type Named, namesIn, partsOf, valueOf } from "../spec/named.ts";
import { columnAxesOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { symbolOf } from "../spec/symbols.ts";
import { InputError, invalid } from "../support/errors.ts";
import type { Axis, Chart, HeatMap, Panel } from "./chart.ts";
import { numberOf } from "./factors.ts";
import { slopeOf } from "./fitted.ts";
import { readingOf, spansOf } from "./instants.ts";
import { joinLabel, labelsOf, MINOR } from "./labels.ts";
import { cellMark, markNote } from "./marks.ts";
import type { Run } from "./run.ts";
import { chosenPlaces, placesNote, valueAxis, type View } from "./view.ts";

/** Keys that say what was measured, and not on which system. */
const MEASURING: KeyName[] = ["times", "observables", "sites"];

/** Where a run stands along a key. A size or a window counts its sites. */
function placeOf(spec: Spec, key: Swept): number {
  const place = numberOf(valueOf(spec, key));
  if (place === undefined) throw invalid("against", "a key that has a number in each run", key);
  return place;
}

/** For each run, the number of its family: the runs that differ only in the keys of the axes, and in their sampling. */
export function familiesOf(runs: Run[], against: Swept[]): number[] {
  const ignored: Named[] = [...against, ...MINOR, ...MEASURING];
  const keys = namesIn(...runs.map(({ spec }) => spec)).filter((key) =>
    !ignored.includes(key) && partsOf(key).length === 0
  );
  const rest = runs.map(({ spec }) => JSON.stringify(keys.map((key) => valueOf(spec, key))));
  const distinct = [...new Set(rest)];
  return rest.map((text) => distinct.indexOf(text));
}

/** For each run, the label of its family. */
export function familyLabels(runs: Run[], against: Swept[], given?: string[]): string[] {
  const families = familiesOf(runs, against);
  const heads = [...new Set(families)].map((family) => runs[families.indexOf(family)].spec);
  if (given && given.length !== heads.length) {
    throw invalid("labels", `one for each of the ${heads.length} curves against ${against.join(" and ")}`, given);
  }
  const labels = given ?? labelsOf(heads, [...against, ...MINOR]);
  return families.map((family) => labels[family]);
}

/** One number of each run of a family. */
interface Layer {
  label: string;
  runs: Run[];
  values: number[];
  errors: number[] | null;
  /** Whether the errors are only upper bounds. */
  isBound?: boolean;
  /** For each run, how its value is marked if the windows do not hold both its ends. */
  marks?: ReturnType<typeof cellMark>[];
}

function splitFamilies(runs: Run[], labels: string[], against: Swept[]): { label: string; runs: Run[] }[] {
  const families = familiesOf(runs, against);
  return [...new Set(families)].map((family) => {
    const own = runs.filter((_, k) => families[k] === family);
    const places = own.map(({ spec }) => against.map((key) => `${key} = ${placeOf(spec, key)}`).join(" and "));
    const twice = places.find((place, k) => places.indexOf(place) < k);
    if (twice) {
      throw new InputError("against", `against needs one run at each value; got two with ${twice}. report pools them.`);
    }
    own.sort((a, b) => placeOf(a.spec, against[0]) - placeOf(b.spec, against[0]));
    return { label: labels[families.indexOf(family)], runs: own };
  });
}

function keyAxis(runs: Run[], key: Swept, view: View): Axis {
  const value = valueOf(runs[0].spec, key);
  const words = key.includes(".") ? key : key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const unshown = runs.map(({ spec }) => placeOf(spec, key)).find((place) => view.keyAxis === "log" && place <= 0);
  if (unshown !== undefined) throw invalid("keyAxis", `linear where ${key} is ${unshown}`, view.keyAxis);
  const isArea = Array.isArray(value) && value.length > 1;
  const label = isArea ? `${words}, in sites` : `${words} ${symbolOf(key, runs[0].spec) ?? ""}`.trim();
  return { label, scale: view.keyAxis, whole: Array.isArray(value) };
}

function chartOf(layers: Layer[], y: Axis, title: string, view: View): Chart {
  const [key] = view.against!;
  const curves = layers.map(({ label, runs, values, errors, marks }) => ({
    label,
    x: runs.map(({ spec }) => placeOf(spec, key)),
    y: values,
    error: errors,
    markers: true,
    faded: marks?.map((mark) => mark === "faded"),
    dashed: layers.length > 1 && runs.every(({ spec }) => scalesOf(spec).interaction === 0),
  }));
  const bounded = layers.some(({ isBound }) => isBound) ? "errors are upper bounds" : "";
  const note = markNote(layers.flatMap(({ marks = [] }) => marks));
  return {
    title: joinLabel(title, bounded),
    note,
    x: keyAxis(layers.flatMap(({ runs }) => runs), key, view),
    y,
    curves,
  };
}

function mapOf({ label, runs, values, errors, marks = [] }: Layer, colour: Axis, title: string, view: View): HeatMap {
  const places = view.against!.map((key) => runs.map(({ spec }) => placeOf(spec, key)));
  const [xs, ys] = places.map((along) => [...new Set(along)].sort((a, b) => a - b));
  const cells = ys.map(() => xs.map(() => NaN));
  const faded = ys.map(() => xs.map(() => false));
  values.forEach((value, k) => {
    const [column, row] = [xs.indexOf(places[0][k]), ys.indexOf(places[1][k])];
    cells[row][column] = value;
    faded[row][column] = marks[k] === "faded";
  });
  const [x, y] = view.against!.map((key) => keyAxis(runs, key, view));
  const worst = errors ? `errors up to ${Math.max(...errors).toPrecision(1)}` : "";
  return {
    title: joinLabel(label, title, worst),
    note: markNote(marks),
    x,
    y,
    colour,
    xs,
    ys,
    values: cells,
    ...(marks.includes("faded") && { faded }),
  };
}

function panelsOf(layers: Layer[], axis: Axis, title: string, view: View): Panel[] {
  if (view.against!.length === 1) return [chartOf(layers, axis, title, view)];
  return layers.map((layer) => mapOf(layer, axis, title, view));
}

export function sweptPanels(all: Run[], labels: string[], name: ObservableName, view: View): Panel[] {
  const spans = spansOf(all, name, view);
  const chosenIn = (spec: Spec): ReturnType<typeof chosenPlaces> => chosenPlaces(columnAxesOf(spec, name), view.sites);
  const chosen = chosenIn(all[0].spec);
  const columnIn = ({ spec }: Run, k: number): number => {
    const own = chosenIn(spec)[k];
    if (own?.label !== chosen[k].label) throw invalid("sites", "given, since those of the runs differ", view.sites);
    return columnAxesOf(spec, name).reduce((column, { length }, axis) => column * length + own.places[axis], 0);
  };
  const markOf = (run: Run, k: number): ReturnType<typeof cellMark> =>
    cellMark(run.spec, [
      valueAt(run.observables[name]!.windowsHolding, chosenIn(run.spec)[k].places),
    ]);
  const layers = splitFamilies(all, labels, view.against!).flatMap(({ label, runs }) => {
    const marks = chosen.map((_, c) => runs.map((run) => markOf(run, c)));
    return spans.flatMap((span) => {
      const readings = runs.map((run) => readingOf(run, name, span));
      return chosen.map((column, c): Layer => ({
        label: joinLabel(label, column.label, spans.length > 1 ? span.label : ""),
        runs,
        values: readings.map(({ mean }, k) => marks[c][k] === "blank" ? NaN : mean[columnIn(runs[k], c)]),
        marks: marks[c],
        errors: readings.some(({ stderr }) => stderr)
          ? readings.map(({ stderr }, k) => stderr?.[columnIn(runs[k], c)] ?? 0)
          : null,
        isBound: readings.some(({ isBound }) => isBound),
      }));
    });
  });
  const leftOut = placesNote(columnAxesOf(all[0].spec, name), view);
  return panelsOf(layers, valueAxis(name, view), spans.length > 1 ? "" : spans[0].label, view)
    .map((panel) => leftOut ? { ...panel, note: [leftOut, panel.note ?? []].flat().join("\n") } : panel);
}

export function sweptSlopePanels(all: Run[], labels: string[], name: ObservableName, view: View): Panel[] {
  const fitted = all.filter((run) => slopeOf(run, name));
  const ownLabels = labels.filter((_, k) => slopeOf(all[k], name));
  const layers = splitFamilies(fitted, ownLabels, view.against!).map(({ label, runs }): Layer => {
    const fits = runs.map((run) => slopeOf(run, name)!);
    const errors = fits.some(({ stderr }) => stderr) ? fits.map(({ stderr }) => stderr ?? 0) : null;
    return { label, runs, values: fits.map(({ value }) => value ?? NaN), errors };
  });
  const axis = { label: slopeOf(fitted[0], name)!.quantity, scale: view.valueAxis };
  return panelsOf(layers, axis, `fitted to the ${OBSERVABLES[name].label}`, view);
}
