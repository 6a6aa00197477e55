/** The realisations of a stored run as named arrays, which each archive writes in its own way. */
import { layoutOf, type Slot } from "../spec/layout.ts";
import type { StoredRun } from "../store/stored_run.ts";
import { InputError } from "../support/errors.ts";

/** The parts of a realisation's values that are exported: each observable, and what comes with it. */
export function exportedSlots(run: StoredRun, point: number): (Omit<Slot, "name"> & { name: string })[] {
  const { slots, changes, truncations } = layoutOf(run.study.points[point]);
  return [
    ...slots,
    ...changes.map((slot) => ({ ...slot, name: `${slot.name}_windowChange` })),
    ...truncations.map(({ lostWeight }) => ({ ...lostWeight, name: `${lostWeight.name}_lostWeight` })),
  ];
}

/** About the size of an archive. */
export function exportedBytes(run: StoredRun): number {
  const bytesOf = (point: number): number =>
    8 * run.indices(point).length * (layoutOf(run.study.points[point]).length + 2);
  return run.study.points.reduce((sum, _, point) => sum + bytesOf(point), 0);
}

export function checkExportSize(run: StoredRun, key: string, what: string, mostBytes: number): void {
  const bytes = exportedBytes(run);
  if (bytes <= mostBytes) return;
  const sizes = `under ${mostBytes / 1e9} GB; this one needs ${(bytes / 1e9).toFixed(1)} GB`;
  throw new InputError(key, `${what} must be ${sizes}. Read the data files directly: see docs/storage.md.`);
}
