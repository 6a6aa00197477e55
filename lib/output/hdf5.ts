/** A stored run as HDF5. The axes are dimension scales, so netCDF's readers and xarray know them by name too. */
import h5wasm, { type Group } from "npm:h5wasm@^0.10.3";
import { coordinatesOf, pointLabel, pointsOf, type Result } from "../ensemble/result.ts";
import { layoutOf, ticksOf } from "../spec/layout.ts";
import type { StoredRun } from "../store/stored_run.ts";
import { VERSION } from "../version.ts";
import { checkExportSize, exportedSlots } from "./arrays.ts";

/** The library builds the file in memory. */
const MOST_BYTES = 2e9;
/** The values that are written at once, which pass through WebAssembly's smaller memory. */
const BATCH = 2 ** 20;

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

  #dataset(name: string): InstanceType<typeof h5wasm.Dataset> {
    return this.group.get(name) as InstanceType<typeof h5wasm.Dataset>;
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

  /** Adds a dataset whose rows along the first axis come one at a time. */
  addRows(name: string, axes: string[], rowAt: (row: number) => Float64Array): void {
    const [count, ...inner] = axes.map((axis) => this.#lengths.get(axis)!);
    const width = inner.reduce((product, length) => product * length);
    const step = Math.min(count, Math.ceil(BATCH / width));
    // Equal chunks leave little of the last one empty.
    const chunks = [Math.ceil(count / Math.ceil(count / step)), ...inner];
    const empty = { data: new Float64Array(0), shape: [0, ...inner], maxshape: [count, ...inner], dtype: "<d" };
    const dataset = this.group.create_dataset({ name, ...empty, chunks });
    dataset.resize([count, ...inner]);
    for (let first = 0; first < count; first += chunks[0]) {
      const rows = Math.min(chunks[0], count - first);
      const batch = new Float64Array(rows * width);
      for (let row = 0; row < rows; row++) batch.set(rowAt(first + row), row * width);
      dataset.write_slice([[first, first + rows]], batch);
    }
    this.attach(name, axes);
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
  for (const { name, offset, length, axes } of exportedSlots(run, point)) {
    for (const axis of axes) datasets.addAxis(axis.name, ticksOf(axis));
    const rowAt = (row: number): Float64Array =>
      run.sample(point, indices[row]).values.subarray(offset, offset + length);
    datasets.addRows(name, ["realization", "time", ...axes.map((axis) => axis.name)], rowAt);
  }
  for (const { name, axes } of layoutOf(spec).slots) {
    const { mean, stderr, windowsHolding } = observables[name]!;
    const names = ["time", ...axes.map((axis) => axis.name)];
    datasets.add(`${name}_mean`, names, mean);
    if (stderr) datasets.add(`${name}_stderr`, names, stderr);
    if (windowsHolding !== undefined) datasets.add(`${name}_windowsHolding`, names.slice(1), [windowsHolding]);
  }
}

function describe(group: Group, { spec, warnings }: { spec: object; warnings: string[] }): void {
  group.create_attribute("spec", JSON.stringify(spec));
  group.create_attribute("warnings", JSON.stringify(warnings));
}

export async function hdf5Of(run: StoredRun): Promise<Uint8Array> {
  checkExportSize(run, "hdf5", "an HDF5 export", MOST_BYTES);
  const result = await run.result();
  const { swept } = run.study;
  const { FS } = await h5wasm.ready;
  const draft = `/${crypto.randomUUID()}.h5`;
  const file = new h5wasm.File(draft, "w", { track_order: true });
  try {
    try {
      file.create_attribute("version", VERSION);
      describe(file, result);
      for (const [point, averages] of pointsOf(result).entries()) {
        const group = swept.length > 0 ? file.create_group(pointLabel(averages.spec, swept), true) : file;
        if (group !== file) describe(group, averages);
        for (const [key, value] of Object.entries(coordinatesOf(averages.spec, swept))) {
          group.create_attribute(key, value, null, typeof value === "number" ? "<d" : null);
        }
        addPoint(group, run, point, averages);
      }
    } finally {
      file.close();
    }
    return FS.readFile(draft);
  } finally {
    FS.unlink(draft);
  }
}
