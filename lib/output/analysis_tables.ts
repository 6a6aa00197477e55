/** The tables of `model`, `compare`, `diagnose`, `localization` and `fit`. */
import type { ComparedObservable, Comparison, SweepComparison } from "../analysis/compare.ts";
import type { Diagnosis } from "../analysis/diagnose.ts";
import type { Fit, FitResult } from "../analysis/fit.ts";
import type { Localization } from "../analysis/localization.ts";
import type { ModelResult } from "../analysis/model.ts";
import { pointLabel, pointsOf, sweptKeysOf } from "../ensemble/result.ts";
import { cellOf, particlesIn } from "../model/states/pattern.ts";
import { isRandomState } from "../model/states/table.ts";
import { anglesIn, TILTED } from "../model/states/tilted.ts";
import type { ObservableName } from "../observables/table.ts";
import { axisNamesOf, csvAxisNames, entriesOf, type Nested, valueAt } from "./cells.ts";
import { specLine, sweptCells } from "./result_tables.ts";
import type { Cell, Printable, Table } from "./table.ts";
import { shortNumber } from "./text.ts";

const table = (columns: string[], rows: Cell[][], title?: string): Table => ({ title, columns, rows: () => rows });
const withError = (value: number, error: number | null): string =>
  `${shortNumber(value, 4)}${error === null ? "" : ` ± ${shortNumber(error, 2)}`}`;

export function printableModel(model: ModelResult): Printable {
  const { fields, energies, centres, spec, warnings } = model;
  const axes = spec.size.map((_, axis) => "xyz"[axis]);
  const pairs = model.pairs ??
    model.couplings!.flatMap((row, l) => row.flatMap((value, m) => m > l && value !== 0 ? [[l, m, value]] : []));
  // The bonds of a plain box would only lengthen a table.
  const bonds = (spec.bonds ?? spec.bondDisorder ?? spec.hoppingExponent) === undefined ? [] : model.bonds ?? [];
  const factors = ["hopping", "interaction"].slice(0, (bonds[0]?.length ?? 0) - 2);
  // So would a state that the spec shows by itself.
  const drawn = isRandomState(spec) ? model.initial ?? "" : "";
  const angles = drawn.startsWith(TILTED) ? anglesIn(drawn) : [];
  const state = angles.length > 0 ? [] : cellOf(drawn);
  const terms = Object.entries(model.terms ?? {});
  const csv: Table = {
    columns: ["quantity", "index", "other", "value"],
    *rows(): Generator<Cell[]> {
      for (const [site, field] of fields.entries()) yield ["field", site, null, field];
      for (const [site, digit] of state.entries()) yield ["occupation", site, null, particlesIn(digit)];
      for (const [site, digit] of state.entries()) {
        if (digit === "u" || digit === "d") yield ["spin", site, null, digit === "u" ? 0.5 : -0.5];
      }
      for (const [k, list] of angles.entries()) {
        yield* list.map((angle, site) => [["theta", "phi"][k], site, null, angle]);
      }
      for (const [name, { places, values }] of terms) {
        yield* places.map(([first, ...others], k) => [`term_${name}`, first, others.join("-") || null, values[k]]);
      }
      for (const [i, j, ...own] of bonds) yield* own.map((factor, k) => [`bond_${factors[k]}`, i, j, factor]);
      for (const [l, energy] of energies.entries()) yield ["energy", l, null, energy];
      for (const [l, centre] of centres.entries()) yield* centre.map((x, axis) => [`centre_${axes[axis]}`, l, null, x]);
      for (const pair of pairs) yield ["coupling", ...pair];
    },
  };
  const text = [
    `${specLine(spec)} realization=${model.realization}`,
    table(["site", "field"], fields.map((field, site) => [String(site), field]), "fields"),
  ];
  if (drawn) text.push(`initial state, site 0 first: ${drawn}`);
  for (const [name, { operator, places, values }] of terms) {
    text.push(
      table(["sites", "value"], places.map((sites, k) => [sites.join("-"), values[k]]), `term ${name}, ${operator}`),
    );
  }
  if (bonds.length > 0) {
    text.push(table(["i", "j", ...factors], bonds.map(([i, j, ...own]) => [String(i), String(j), ...own]), "bonds"));
  }
  if (energies.length === 0) return { json: model, csv, text, warnings };
  text.push(
    table(
      ["orbital", "energy", ...axes],
      energies.map((energy, l) => [String(l), energy, ...centres[l]]),
      "energies and centres",
    ),
    table(["l", "m", "J"], pairs.map(([l, m, value]) => [String(l), String(m), value]), "couplings"),
  );
  return { json: model, csv, text, warnings };
}

/** The columns of a comparison, by their names in a CSV. */
const COMPARED: Record<string, (found: ComparedObservable) => Nested | undefined> = {
  lbit: (found) => found.lbit,
  lbitStderr: (found) => found.lbitStderr,
  exact: (found) => found.exact,
  exactStderr: (found) => found.exactStderr,
  meanError: (found) => found.meanError,
  sampleError: (found) => found.sampleError,
  windowChange: (found) => found.windowChange?.mean,
  windowChangeStderr: (found) => found.windowChange?.stderr,
  lbitWindowChange: (found) => found.lbitWindowChange?.mean,
  lbitWindowChangeStderr: (found) => found.lbitWindowChange?.stderr,
  lostWeight: (found) => found.lostWeight,
};

/** The columns that do not depend on the time. They come last. */
const MARKS = ["windowsHolding", "lbitWindowsHolding"] as const;

export function printableComparison(comparison: Comparison | SweepComparison): Printable {
  const { spec: { observables: names }, warnings } = comparison;
  const points = pointsOf(comparison);
  const swept = sweptKeysOf(comparison.spec);
  const parts = Object.keys(COMPARED).filter((part) =>
    points.some(({ observables }) => names.some((name) => COMPARED[part](observables[name]!) !== undefined))
  );
  const marks = MARKS.filter((mark) =>
    points.some(({ observables }) => names.some((name) => observables[name]![mark] !== undefined))
  );
  // Which reference served is told only where it is not the exact one.
  const isWindowed = parts.includes("windowChange");
  const rowsOf = (name: ObservableName, axes: string[], lead: Cell[]): Cell[][] =>
    points.flatMap(({ spec, reference, observables }) =>
      Array.from(entriesOf(spec, name, axes), ({ places, column, ticks }) => [
        ...sweptCells(spec, swept),
        ...lead,
        ...ticks,
        ...parts.map((part) => valueAt(COMPARED[part](observables[name]!), places)),
        ...(isWindowed ? [reference] : []),
        ...marks.map((mark) => valueAt(observables[name]![mark], column)),
      ])
    );
  const columns = [...parts, ...(isWindowed ? ["reference"] : []), ...marks];
  // A CSV keeps the names `lbit` and `exact` for its programs, and a table names the methods themselves.
  const named = (methods: string[], several: string): string => new Set(methods).size === 1 ? methods[0] : several;
  const tested = named(points.map(({ spec }) => spec.method), "tested");
  const reference = named(points.map(({ reference }) => reference), "full H");
  const headings = columns.map((part) =>
    part.endsWith("Stderr") ? "±" : part.replace(/^exact$/, reference).replace(/^lbit/, tested)
  );
  const text = names.map((name) =>
    table([...swept, ...axisNamesOf([name]), ...headings], rowsOf(name, axisNamesOf([name]), []), name)
  );
  const axes = csvAxisNames(names);
  const csv = table(
    [...swept, "observable", ...axes, ...columns],
    names.flatMap((name) => rowsOf(name, axes, [name])),
  );
  return { json: comparison, csv, text: [specLine(comparison.spec), ...text], warnings };
}

export function printableDiagnosis(found: Diagnosis): Printable {
  const { bins, kept, discarded, tail, decay, resonanceProbability, resonancesPerSite, stderr, decayLength } = found;
  const errors = Object.entries(found.measuredError);
  const curve = (name: string, xs: number[], ys: number[]): Cell[][] => xs.map((x, k) => [name, x, ys[k]]);
  const csv = table(["quantity", "x", "value"], [
    ...Object.entries({ resonanceProbability, resonancesPerSite, decayLength }).map((
      [name, value],
    ) => [name, null, value]),
    ...Object.entries({ kept, discarded, tail }).flatMap(([name, values]) => curve(name, bins, values)),
    ...curve("meanLogCoupling", decay.distance, decay.meanLogCoupling),
    ...errors.flatMap((
      [name, { time, value, stderr }],
    ) => [[`${name}Error`, time, value], [`${name}ErrorStderr`, time, stderr]]),
  ]);
  const rows = bins.map((x, k) => [x, kept[k], discarded[k], tail[k]]).filter(([x, , , above]) =>
    x >= -20 && (x <= 0 || above > 0)
  );
  const text = [
    specLine(found.spec),
    `Verdict: ${found.verdict}. ${found.explanation}`,
    table(
      ["average", "relative error", "±", "near time"],
      errors.map(([name, { value, stderr, time }]) => [name, shortNumber(value, 2), stderr, time]),
      `H_eff against H, on ${found.probes.count} pieces of size ${found.probes.size.join("x")}`,
    ),
    table(
      ["x", "P(ln|B_lm|)", "P(ln|B_llps|)", "1 - CDF(ln|B_llps/(ε_s-ε_p)|)"],
      rows,
      "distributions on [x, x + 1), and the tail above x",
    ),
    table(
      ["distance", "mean ln|J|"],
      decay.distance.map((r, k) => [r, decay.meanLogCoupling[k]]),
      "decay of the couplings",
    ),
    `decayLength           ${decayLength === null ? "-" : shortNumber(decayLength, 3)}`,
    `resonanceProbability  ${withError(resonanceProbability, stderr?.resonanceProbability ?? null)}`,
    `resonancesPerSite     ${withError(resonancesPerSite, stderr?.resonancesPerSite ?? null)}`,
  ];
  return { json: found, csv, text, warnings: found.warnings };
}

export function printableLocalization(found: Localization): Printable {
  const { disorder, energy, width, hopping, seed, length, stderr } = found;
  const row = { disorder, energy, width, hopping, seed: String(seed), length, stderr };
  const all = table(Object.keys(row), [Object.values(row)]);
  return { json: found, csv: all, text: [all], warnings: [] };
}

/** The columns of a fit that follow `realizations`, by their names in a CSV. Each appears only if some row has it. */
const FIT_DETAILS: Record<string, (fit: Fit) => number | null | undefined> = {
  intercept: (fit) => fit.intercept?.value,
  interceptStderr: (fit) => fit.intercept?.stderr,
  goodness: (fit) => fit.goodness,
  time: (fit) => fit.time,
  windowChange: (fit) => fit.windowChange?.value,
  windowChangeStderr: (fit) => fit.windowChange?.stderr,
  interceptWindowChange: (fit) => fit.intercept?.windowChange?.value,
  interceptWindowChangeStderr: (fit) => fit.intercept?.windowChange?.stderr,
};

/** The fits that are chosen, a row for each. */
function fitTable({ spec: study, points }: FitResult, isChosen: (fit: Fit) => boolean): Table {
  const swept = sweptKeysOf(study);
  const details = Object.keys(FIT_DETAILS).filter((name) =>
    points.some(({ fits }) => fits.some((fit) => isChosen(fit) && FIT_DETAILS[name](fit) !== undefined))
  );
  const columns = ["observable", "quantity", "distance", "value", "stderr", "from", "to", "realizations"];
  const rows = points.flatMap(({ spec, fits, realizations }) =>
    fits.filter(isChosen).map((fit) => [
      ...sweptCells(spec, swept),
      ...[fit.observable, fit.quantity, fit.distance ?? null, fit.value, fit.stderr, fit.from, fit.to, realizations],
      ...details.map((name) => FIT_DETAILS[name](fit) ?? null),
    ])
  );
  return table([...swept, ...columns, ...details], rows);
}

/** The running exponents, which are easier to read in a table of their own. */
function runningTables({ spec: study, points }: FitResult): Table[] {
  const swept = sweptKeysOf(study);
  const rows = points.flatMap(({ spec, fits }) =>
    fits.filter(({ time }) => time !== undefined).map((fit) => ({ spec, fit }))
  );
  if (rows.length === 0) return [];
  const hasChange = rows.some(({ fit }) => fit.windowChange);
  const cells = rows.map(({ spec, fit: { observable, quantity, time, value, stderr, windowChange } }) => [
    ...sweptCells(spec, swept),
    ...[observable, quantity, time!, value, stderr],
    ...(hasChange ? [windowChange?.value ?? null, windowChange?.stderr ?? null] : []),
  ]);
  const columns = [
    ...swept,
    "observable",
    "quantity",
    "time",
    "value",
    "±",
    ...(hasChange ? ["windowChange", "±"] : []),
  ];
  return [table(columns, cells, "running exponents")];
}

export function printableFits(result: FitResult): Printable {
  const swept = sweptKeysOf(result.spec);
  const overRange = fitTable(result, ({ time }) => time === undefined);
  const headings = overRange.columns.map((name) => /stderr$/i.test(name) ? "±" : name);
  const slopes = result.points.flatMap(({ spec, fits }) =>
    fits.filter(({ distances }) => distances?.length).map(({ quantity, distances }) =>
      `# ${[pointLabel(spec, swept), quantity].join(" ").trim()} is over the distances ${distances!.join(",")}`
    )
  );
  const text = [specLine(result.spec), { ...overRange, columns: headings }, ...slopes, ...runningTables(result)];
  return { json: result, csv: fitTable(result, () => true), text, warnings: result.warnings };
}
