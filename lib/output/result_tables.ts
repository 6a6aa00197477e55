import { pointsOf, type Result, type Series, type SweepResult, sweptKeysOf, valueText } from "../ensemble/result.ts";
import { siteCount } from "../model/lattice.ts";
import { type ObservableName, OBSERVABLES } from "../observables/table.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study } from "../spec/study.ts";
import type { Cell, Printable, Table } from "./table.ts";

/** The keys that say what was run, as a comment line. */
export function specLine(spec: Study["spec"]): string {
  const quiet: Record<string, unknown> = {
    model: "fermions",
    potential: "uniform",
    tilt: 0,
    basis: "anderson",
    origin: 0,
  };
  const shown = Object.entries(spec).filter(([key, value]) =>
    !["times", "observables", "sites", "fields", "sweep"].includes(key) && quiet[key] !== value
  );
  return `# ${
    shown.map(([key, value]) => `${key}=${valueText(key, value).replace(/(?<=^.{60}).+/, "...")}`).join(" ")
  }`;
}

/** The sites of an observable's columns, or one null if it has none. */
export function columnSites(spec: Spec, perSite: boolean): (number | null)[] {
  return perSite ? spec.sites ?? Array.from({ length: siteCount(spec) }, (_, site) => site) : [null];
}

export function valueAt(
  series: Series | (number | null)[] | (number | null)[][] | null | undefined,
  t: number,
  column: number,
): number | null {
  const value = series?.[t] ?? null;
  return Array.isArray(value) ? value[column] : value;
}

export function sweptCells(spec: Spec, keys: (keyof Spec)[]): Cell[] {
  return keys.map((key) => typeof spec[key] === "number" ? spec[key] : valueText(key, spec[key]));
}

export function printableResult(result: Result | SweepResult): Printable {
  const swept = sweptKeysOf(result.spec);
  const points = pointsOf(result).filter(({ realizations }) => realizations > 0);
  const csv: Table = {
    columns: [...swept, "observable", "time", "site", "mean", "stderr", "realizations"],
    *rows(): Generator<Cell[]> {
      for (const { spec, times, observables, realizations } of points) {
        for (const name of spec.observables) {
          const { mean, stderr } = observables[name]!;
          const sites = columnSites(spec, OBSERVABLES[name].perSite);
          const lead = sweptCells(spec, swept);
          for (const [t, time] of times.entries()) {
            for (const [k, site] of sites.entries()) {
              yield [...lead, name, time, site, valueAt(mean, t, k), valueAt(stderr, t, k), realizations];
            }
          }
        }
      }
    },
  };
  const errors = points.some(({ realizations }) => realizations > 1);
  const parts = errors ? ["mean", "stderr"] as const : ["mean"] as const;
  const wide = (names: ObservableName[], perSite: boolean): Table => ({
    columns: [
      ...swept,
      "time",
      ...(perSite ? ["site"] : []),
      ...names.flatMap((name) => errors ? [name, "±"] : [name]),
    ],
    *rows(): Generator<Cell[]> {
      for (const { spec, times, observables } of points) {
        const sites = columnSites(spec, perSite);
        const lead = sweptCells(spec, swept);
        for (const [t, time] of times.entries()) {
          for (const [k, site] of sites.entries()) {
            const values = names.flatMap((name) => parts.map((part) => valueAt(observables[name]![part], t, k)));
            yield [...lead, time, ...(perSite ? [site] : []), ...values];
          }
        }
      }
    },
  });
  const tables = [false, true].flatMap((perSite) => {
    const names = result.spec.observables.filter((name) => OBSERVABLES[name].perSite === perSite);
    return names.length > 0 ? [wide(names, perSite)] : [];
  });
  const stored = pointsOf(result).map(({ realizations }) => realizations);
  const partial = pointsOf(result).some(({ missing }) => missing);
  const head = [
    specLine(result.spec),
    ...(partial ? [`# incomplete: the averages are over ${stored.join(", ")} realisations`] : []),
  ];
  return { json: result, csv, text: [...head, ...tables], warnings: result.warnings };
}
