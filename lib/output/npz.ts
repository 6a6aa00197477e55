/** Every stored realisation as NumPy arrays, in an archive that is written as it is read. */
import { Zip, ZipPassThrough } from "npm:fflate@^0.8.2";
import { pointLabel } from "../ensemble/result.ts";
import { usedTimes } from "../model/times.ts";
import { windowsHolding } from "../spec/holding.ts";
import { columnAxesOf, ticksOf } from "../spec/layout.ts";
import type { StoredRun } from "../store/stored_run.ts";
import { checkExport, exportedSlots } from "./arrays.ts";

/** The header of a .npy file, version 1.0, padded to a multiple of 64 bytes. */
function npyHeader(type: string, shape: number[]): Uint8Array {
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${
    shape.map((length) => `${length},`).join(" ")
  }), }`;
  const padded = `${text.padEnd(64 * Math.ceil((text.length + 11) / 64) - 11)}\n`;
  const encoder = new TextEncoder();
  return Uint8Array.of(
    0x93,
    ...encoder.encode("NUMPY"),
    1,
    0,
    padded.length & 0xff,
    padded.length >> 8,
    ...encoder.encode(padded),
  );
}

function addArrays(run: StoredRun, zip: Zip): void {
  const add = (name: string, type: string, shape: number[], pieces: Iterable<ArrayBufferView>): void => {
    const entry = new ZipPassThrough(`${name}.npy`);
    zip.add(entry);
    entry.push(npyHeader(type, shape));
    for (const piece of pieces) entry.push(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength));
    entry.push(new Uint8Array(0), true);
  };
  const addTicks = (name: string, ticks: number[]): void => {
    if (ticks.every(Number.isSafeInteger)) add(name, "<i8", [ticks.length], [BigInt64Array.from(ticks, BigInt)]);
    else add(name, "<f8", [ticks.length], [Float64Array.from(ticks)]);
  };
  const { spec: study, points, swept } = run.study;
  const json = JSON.stringify(study);
  add("spec", `<U${json.length}`, [], [Uint32Array.from(json, (letter) => letter.charCodeAt(0))]);
  const addTimes = (name: string, used: number[]): void => add(name, "<f8", [used.length], [Float64Array.from(used)]);
  // Each frequency of a drive moves the times in its own way.
  const areShared = !swept.includes("driveFrequency");
  if (areShared) addTimes("times", usedTimes(points[0]));
  points.forEach((spec, point) => {
    const prefix = swept.length > 0 ? `${pointLabel(spec, swept)}/` : "";
    const indices = run.indices(point);
    const draws = indices.map((index) => run.drawOf(point, index));
    addTicks(`${prefix}realizations`, draws.map(({ index }) => index));
    if (!areShared) addTimes(`${prefix}times`, usedTimes(spec));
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
  let failure: unknown;
  const zip = new Zip((error, piece) => error ? failure ??= error : write(piece));
  addArrays(run, zip);
  zip.end();
  if (failure) throw failure;
}
