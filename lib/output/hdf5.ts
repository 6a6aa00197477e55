/** A stored run as HDF5. The axes are dimension scales, so netCDF's readers and xarray know them by name too. */
import type { Dataset, File, Group } from "npm:h5wasm@^0.10.3";
import { pointLabel, pointsOf, type Result, sweepCoordinates, type SweepResult } from "../ensemble/result.ts";
import { isTime, ticksOf } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { StoredRun } from "../store/stored_run.ts";
import { replaceAtomically } from "../store/write.ts";
import { messageOf } from "../support/errors.ts";
import { VERSION } from "../version.ts";
import { checkExport, exportedSlots } from "./arrays.ts";
import { withNaN } from "./cells.ts";

/** The values that are written at once, which pass through WebAssembly's smaller memory. */
const BATCH = 2 ** 18;

function addNumbers(group: Group, name: string, numbers: number[], areWhole: boolean): void {
  const data = areWhole ? BigInt64Array.from(numbers, BigInt) : Float64Array.from(numbers);
  group.create_dataset({ name, data, shape: [numbers.length], dtype: areWhole ? "<q" : "<d" });
}

/** The datasets of one point, each attached to its axes. */
class PointGroup {
  readonly #lengths = new Map<string, number>();

  constructor(readonly group: Group) {}

  addAxis(name: string, ticks: number[], areWhole = ticks.every(Number.isSafeInteger)): void {
    if (this.#lengths.has(name)) return;
    this.#lengths.set(name, ticks.length);
    addNumbers(this.group, name, ticks, areWhole);
    this.#dataset(name).make_scale(name);
  }

  #dataset(name: string): Dataset {
    return this.group.get(name) as Dataset;
  }

  attach(name: string, axes: string[]): void {
    axes.forEach((axis, k) => {
      this.#dataset(name).attach_scale(k, this.#dataset(axis).path);
      this.#dataset(name).set_dimension_label(k, axis);
    });
  }

  add(name: string, axes: string[], nested: unknown[]): void {
    const shape = axes.map((axis) => this.#lengths.get(axis)!);
    this.group.create_dataset({ name, data: Float64Array.from(nested.flat(8) as number[]), shape, dtype: "<d" });
    this.attach(name, axes);
  }

  /** Adds a dataset whose rows along the first axis come one at a time. A long row is cut along the second axis. */
  addRows(name: string, axes: string[], rowAt: (row: number) => ArrayLike<number>): void {
    const shape = axes.map((axis) => this.#lengths.get(axis)!);
    const [count, length, ...inner] = shape;
    if (axes.length === 1) return this.add(name, axes, Array.from({ length: count }, (_, row) => rowAt(row)[0]));
    const width = inner.reduce((product, along) => product * along, 1);
    // Equal chunks leave little of the last one empty.
    const evenly = (all: number, most: number): number =>
      Math.ceil(all / Math.ceil(all / Math.max(1, Math.floor(most))));
    const [rows, span] = [evenly(count, BATCH / (length * width)), evenly(length, BATCH / width)];
    const empty = { data: new Float64Array(0), shape: shape.with(0, 0), maxshape: shape, dtype: "<d" };
    const dataset = this.group.create_dataset({ name, ...empty, chunks: [rows, span, ...inner] });
    dataset.resize(shape);
    const batch = new Float64Array(rows * length * width);
    for (let first = 0; first < count; first += rows) {
      const end = Math.min(count, first + rows);
      for (let row = first; row < end; row++) batch.set(rowAt(row), (row - first) * length * width);
      // Only a batch of one row is cut.
      for (let from = 0; from < length; from += span) {
        const to = Math.min(length, from + span);
        dataset.write_slice(
          [[first, end], [from, to]],
          batch.subarray(from * width, ((end - first - 1) * length + to) * width),
        );
      }
    }
    this.attach(name, axes);
  }

  /** Adds lists within lists. They are written one by one along the first axis, and not copied whole. */
  addSeries(name: string, axes: string[], series: unknown[]): void {
    if (axes.length <= 1) return this.add(name, axes, [series]);
    this.addRows(name, axes, (t) => (axes.length === 2 ? series[t] : (series[t] as unknown[]).flat(8)) as number[]);
  }
}

function addPoint(group: Group, run: StoredRun, point: number, { spec, times, observables }: Result): void {
  const indices = run.indices(point);
  const draws = indices.map((index) => run.drawOf(point, index));
  const datasets = new PointGroup(group);
  datasets.addAxis("time", times, false);
  if (indices.length === 0) return;
  datasets.addAxis("realization", draws.map(({ index }) => index));
  addNumbers(group, "seed", draws.map(({ seed }) => seed), true);
  datasets.attach("seed", ["realization"]);
  const values = new Float64Array(layoutOf(spec).length);
  for (const { name, offset, length, axes } of exportedSlots(run, point)) {
    for (const axis of axes) datasets.addAxis(axis.name, ticksOf(axis));
    const rowAt = (row: number): Float64Array =>
      run.sample(point, indices[row], values).values.subarray(offset, offset + length);
    datasets.addRows(name, ["realization", ...axes.map((axis) => axis.name)], rowAt);
  }
  for (const { name, axes } of layoutOf(spec).slots) {
    const { mean, stderr, windowsHolding, statistics = {} } = observables[name]!;
    const names = axes.map((axis) => axis.name);
    const columns = axes.filter((axis) => !isTime(axis)).map((axis) => axis.name);
    datasets.addSeries(`${name}_mean`, names, mean);
    if (stderr) datasets.addSeries(`${name}_stderr`, names, stderr);
    if (windowsHolding !== undefined) datasets.add(`${name}_windowsHolding`, columns, [windowsHolding]);
    for (const [statistic, { value, stderr }] of Object.entries(statistics)) {
      datasets.addSeries(`${name}_${statistic}`, names, withNaN(value));
      if (stderr) datasets.addSeries(`${name}_${statistic}_stderr`, names, withNaN(stderr));
    }
  }
}

function describe(group: Group, { spec, warnings }: { spec: object; warnings: string[] }): void {
  group.create_attribute("spec", JSON.stringify(spec));
  group.create_attribute("warnings", JSON.stringify(warnings));
}

/** Writes the whole file, and closes it. `result` is that of the run. */
function fill(file: File, run: StoredRun, result: Result | SweepResult): void {
  const { swept } = run.study;
  try {
    file.create_attribute("version", VERSION);
    describe(file, result);
    for (const [point, averages] of pointsOf(result).entries()) {
      const group = swept.length > 0 ? file.create_group(pointLabel(averages.spec, swept), true) : file;
      if (group !== file) describe(group, averages);
      for (const [key, value] of Object.entries(sweepCoordinates(averages.spec, swept))) {
        group.create_attribute(key, value, null, typeof value === "number" ? "<d" : null);
      }
      addPoint(group, run, point, averages);
    }
  } finally {
    file.close();
  }
}

/** Writes straight into a file, so that the memory does not grow with the realisations. */
export async function saveHdf5(run: StoredRun, result: Result | SweepResult, path: string): Promise<void> {
  checkExport(run, "hdf5");
  const { default: h5wasm } = await import("npm:h5wasm@^0.10.3/node");
  // Otherwise a full disk would only be printed, and the broken file kept.
  (await h5wasm.ready).activate_throwing_error_handler();
  try {
    replaceAtomically(path, (draft) => fill(new h5wasm.File(draft, "w", { track_order: true }), run, result));
  } catch (cause) {
    const reason = /error message = '([^']*)'/.exec(messageOf(cause))?.[1] ?? messageOf(cause).split("\n")[0];
    throw new Error(`cannot write ${path}: ${reason}`, { cause });
  }
}

/** Builds the file in memory, for a server, which may have no place to write. */
export async function hdf5Of(run: StoredRun, result: Result | SweepResult): Promise<Uint8Array> {
  checkExport(run, "hdf5");
  const { default: h5wasm } = await import("npm:h5wasm@^0.10.3");
  const { FS } = await h5wasm.ready;
  const draft = `/${crypto.randomUUID()}.h5`;
  try {
    fill(new h5wasm.File(draft, "w", { track_order: true }), run, result);
    return FS.readFile(draft);
  } finally {
    FS.unlink(draft);
  }
}
