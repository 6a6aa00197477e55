/** Every stored realisation as NumPy arrays, in an archive that is written as it is read. */
import { pointLabel } from "../ensemble/result.ts";
import { usedTimes } from "../model/times.ts";
import { windowsHolding } from "../spec/holding.ts";
import { columnAxesOf, ticksOf } from "../spec/layout.ts";
import type { StoredRun } from "../store/stored_run.ts";
import { checkExport, exportedSlots } from "./arrays.ts";
import { type NpzWriter, writeArchive } from "./npy.ts";

function addArrays(run: StoredRun, { add, addReals, addText }: NpzWriter): void {
  const addTicks = (name: string, ticks: number[]): void => {
    if (ticks.every(Number.isSafeInteger)) add(name, "<i8", [ticks.length], [BigInt64Array.from(ticks, BigInt)]);
    else addReals(name, ticks);
  };
  const { spec: study, points, swept } = run.study;
  addText("spec", JSON.stringify(study));
  // Each frequency of a drive moves the times in its own way.
  const areShared = !swept.includes("driveFrequency");
  if (areShared) addReals("times", usedTimes(points[0]));
  points.forEach((spec, point) => {
    const prefix = swept.length > 0 ? `${pointLabel(spec, swept)}/` : "";
    const indices = run.indices(point);
    const draws = indices.map((index) => run.drawOf(point, index));
    addTicks(`${prefix}realizations`, draws.map(({ index }) => index));
    if (!areShared) addReals(`${prefix}times`, usedTimes(spec));
    if (run.seeds) addTicks(`${prefix}seeds`, draws.map(({ seed }) => seed));
    const everyAxis = new Map(
      spec.observables.flatMap((name) => columnAxesOf(spec, name)).map((axis) => [axis.plural, axis]),
    );
    for (const [plural, axis] of everyAxis) addTicks(prefix + plural, ticksOf(axis));
    for (const name of spec.observables) {
      const holding = windowsHolding(spec, name);
      const shape = columnAxesOf(spec, name).map((axis) => axis.length);
      if (holding) add(`${prefix}${name}_windowsHolding`, "<i8", shape, [BigInt64Array.from(holding, BigInt)]);
    }
    for (const { name, offset, length, axes } of exportedSlots(run, point)) {
      const pieces = indices.values().map((index) => run.sample(point, index).values.subarray(offset, offset + length));
      add(prefix + name, "<f8", [indices.length, ...axes.map((axis) => axis.length)], pieces);
    }
  });
}

export function writeNpz(run: StoredRun, write: (piece: Uint8Array) => void): void {
  checkExport(run, "npz");
  writeArchive(write, (archive) => addArrays(run, archive));
}
