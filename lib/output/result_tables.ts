import { pointsOf, type Result, type SweepResult, sweptKeysOf } from "../ensemble/result.ts";
import type { Estimate } from "../ensemble/series.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import { HOLDING, isUnseen } from "../spec/holding.ts";
import type { Swept } from "../spec/keys.ts";
import { namesIn, rulesOf, valueOf, valueText } from "../spec/named.ts";
import { isTime } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study } from "../spec/study.ts";
import { axisNamesOf, csvAxisNames, entriesOf, type Nested, valueAt } from "./cells.ts";
import type { Cell, Printable, Table } from "./table.ts";

/** The keys that say what was run, as a comment line. */
export function specLine(spec: Study["spec"]): string {
  const shown = namesIn(spec).filter((name) => {
    const { shown, default: usual } = rulesOf(name);
    return valueOf(spec, name) !== undefined && shown !== "never" &&
      !(shown === "changed" && valueOf(spec, name) === usual);
  });
  return `# ${
    shown.map((name) => `${name}=${valueText(name, valueOf(spec, name)).replace(/(?<=^.{60}).+/, "...")}`).join(" ")
  }`;
}

export function sweptCells(spec: Spec, keys: Swept[]): Cell[] {
  return keys.map((key) => {
    const value = valueOf(spec, key);
    return typeof value === "number" ? value : value === undefined ? null : valueText(key, value);
  });
}

function isWindowed({ observables }: Result): boolean {
  return Object.values(observables).some(({ windowChange }) => windowChange);
}

function isTruncated(points: Result[], name: ObservableName): boolean {
  return points.some(({ observables }) => observables[name]!.lostWeight);
}

function isMarked(points: Result[], name: ObservableName): boolean {
  return points.some(({ observables }) => observables[name]!.windowsHolding !== undefined);
}

/** Empty for a value that is no sum over windows, or that has no two ends. */
function holdingAt({ windowChange, windowsHolding }: Estimate, name: ObservableName, column: number[]): number | null {
  return windowChange && OBSERVABLES[name].ends ? valueAt(windowsHolding, column) ?? HOLDING.both : null;
}

/** The names of the statistics beside the mean, which all the points share. */
const statisticNames = ([first]: Result[]): string[] => first?.spec.statistics ?? [];

/** The value and the error of each of those. */
function statisticSeries({ statistics = {} }: Estimate): Nested[][] {
  return Object.values(statistics).map(({ value, stderr }) => [value, stderr]);
}

/** A row for each value. */
function tidyTable(points: Result[], swept: Swept[], names: ObservableName[]): Table {
  const axes = csvAxisNames(names);
  const windowed = points.some(isWindowed);
  const truncated = names.some((name) => isTruncated(points, name));
  const marked = names.some((name) => isMarked(points, name));
  return {
    columns: [
      ...swept,
      "observable",
      ...axes,
      "mean",
      "stderr",
      "realizations",
      ...(windowed ? ["windowChange", "windowChangeStderr"] : []),
      ...(truncated ? ["lostWeight"] : []),
      ...(marked ? ["windowsHolding"] : []),
      ...statisticNames(points).flatMap((statistic) => [statistic, `${statistic}Stderr`]),
    ],
    *rows(): Generator<Cell[]> {
      for (const { spec, observables, realizations, over } of points) {
        const lead = sweptCells(spec, swept);
        for (const name of names) {
          const { mean, stderr, windowChange, lostWeight } = observables[name]!;
          const others = [
            ...windowed ? [windowChange?.mean, windowChange?.stderr] : [],
            ...truncated ? [lostWeight] : [],
          ];
          const statistics = statisticSeries(observables[name]!).flat();
          for (const { places, column, ticks } of entriesOf(spec, name, axes, !over)) {
            const at = (series?: Nested): Cell => valueAt(series, places);
            const mark = marked ? [holdingAt(observables[name]!, name, column)] : [];
            yield [
              ...lead,
              name,
              ...ticks,
              at(mean),
              at(stderr),
              realizations,
              ...others.map(at),
              ...mark,
              ...statistics.map(at),
            ];
          }
        }
      }
    },
  };
}

/** Observables that have the same axes, side by side. */
function wideTable(points: Result[], swept: Swept[], names: ObservableName[]): Table {
  const hasTime = !points.some(({ over }) => over);
  const axes = axisNamesOf(names).filter((name) => hasTime || !isTime({ name }));
  const errors = points.some(({ realizations }) => realizations > 1);
  const windowed = points.some(isWindowed);
  /** Of a mean and its error, its change and that one's error, its lost weight and its mark: those that are shown. */
  const shown = <T>(name: ObservableName, six: T[]): T[] => {
    const has = [true, errors, windowed, windowed && errors, isTruncated(points, name), isMarked(points, name)];
    return six.filter((_, k) => has[k]);
  };
  const withError = <T>(pair: T[]): T[] => errors ? pair : pair.slice(0, 1);
  return {
    columns: [
      ...swept,
      ...axes,
      ...names.flatMap((name) => [
        ...shown(name, [name, "±", "windowChange", "±", "lostWeight", "windowsHolding"]),
        ...statisticNames(points).flatMap((statistic) => withError([statistic, "±"])),
      ]),
    ],
    *rows(): Generator<Cell[]> {
      for (const { spec, observables } of points) {
        const lead = sweptCells(spec, swept);
        for (const { places, column, ticks } of entriesOf(spec, names[0], axes, hasTime)) {
          const values = names.flatMap((name) => {
            const { mean, stderr, windowChange, lostWeight } = observables[name]!;
            const holding = holdingAt(observables[name]!, name, column);
            const cells = [mean, stderr, windowChange?.mean, windowChange?.stderr, lostWeight].map((part, k) =>
              isUnseen(spec, holding) ? (k === 0 ? "unseen" : null) : valueAt(part, places)
            );
            const statistics = statisticSeries(observables[name]!).flatMap(withError)
              .map((part) => isUnseen(spec, holding) ? null : valueAt(part, places));
            return [...shown<Cell>(name, [...cells, holding]), ...statistics];
          });
          yield [...lead, ...ticks, ...values];
        }
      }
    },
  };
}

function timeRangeText(times: number[]): string {
  const [first, last] = [Math.min, Math.max].map((end) => Number(times.reduce((a, b) => end(a, b)).toPrecision(6)));
  return times.length === 1 ? `the one time ${first}` : `the ${times.length} times from ${first} to ${last}`;
}

export function printableResult(result: Result | SweepResult): Printable {
  const swept = sweptKeysOf(result.spec);
  const all = pointsOf(result);
  const points = all.filter(({ realizations }) => realizations > 0);
  const names = result.spec.observables;
  const byAxes = [...Map.groupBy(names, (name) => axisNamesOf([name]).join())].sort(([a], [b]) => a < b ? -1 : 1);
  const head = [specLine(result.spec)];
  const counts = `the averages are over ${all.map(({ realizations }) => realizations).join(", ")} realisations`;
  if (all.some(({ missing }) => missing)) head.push(`# incomplete: ${counts}`);
  else if (result.spec.targetError !== undefined) head.push(`# ${counts}`);
  const ranges = new Set(all.filter(({ over }) => over).map(({ times }) => timeRangeText(times)));
  if (ranges.size > 0) head.push(`# each value is the mean over ${[...ranges].join(", or over ")}`);
  return {
    json: result,
    csv: tidyTable(points, swept, names),
    text: [...head, ...byAxes.map(([, alike]) => wideTable(points, swept, alike))],
    warnings: result.warnings,
  };
}
