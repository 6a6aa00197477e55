/** The realisations of a stored run as named arrays, which each archive writes in its own way. */
import { BYTES_PER_VALUE, PROCESS_BYTES } from "../ensemble/memory.ts";
import { memoryLimit } from "../ensemble/memory_limit.ts";
import type { Slot } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Study } from "../spec/study.ts";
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

export type ArchiveName = "npz" | "hdf5";

/**
 * A ZIP archive without the 64-bit extension ends at 4 GB, and the library of HDF5 has 32-bit sizes.
 * The memory for each value of the result is fitted to measured exports.
 */
const ARCHIVE_LIMITS = {
  npz: { what: "an .npz export", mostBytes: 4e9, averages: 0, libraryBytes: 0, bytesPerValue: BYTES_PER_VALUE },
  hdf5: { what: "an HDF5 export", mostBytes: 2e9, averages: 2, libraryBytes: 9e7, bytesPerValue: 128 },
};

/** The realisations of each point that an archive would hold. */
const countsIn = (run: StoredRun): number[] => run.study.points.map((_, point) => run.indices(point).length);

function archiveBytes({ points }: Study, counts: number[], name: ArchiveName): number {
  return points.reduce((sum, spec, point) => {
    const { slots, length } = layoutOf(spec);
    // HDF5 also holds the mean and the error of each value.
    const averaged = ARCHIVE_LIMITS[name].averages * slots.reduce((values, slot) => values + slot.length, 0);
    return sum + 8 * (counts[point] * (length + 2) + averaged);
  }, 0);
}

/** About the size of an archive. */
export const exportedBytes = (run: StoredRun, name: ArchiveName): number =>
  archiveBytes(run.study, countsIn(run), name);

/** Refuses an archive that would be too large, or whose writing would not fit in memory beside the averages. */
export function checkArchive(study: Study, counts: number[], name: ArchiveName): void {
  const { what, mostBytes, libraryBytes, bytesPerValue } = ARCHIVE_LIMITS[name];
  const bytes = archiveBytes(study, counts, name);
  const advice = "Read the data files directly: see docs/reference/storage.md.";
  if (bytes > mostBytes) {
    throw new InputError(
      name,
      `${what} must be under ${mostBytes / 1e9} GB; this one needs ${(bytes / 1e9).toFixed(1)} GB. ${advice}`,
    );
  }
  const values = study.points.reduce((sum, spec) => sum + layoutOf(spec).length, 0);
  const needed = PROCESS_BYTES + libraryBytes + bytesPerValue * values;
  const { bytes: most, origin = advice } = memoryLimit();
  if (needed <= most) return;
  const megabytes = (count: number): string => `${Math.round(count / 1e6)} MB`;
  throw new InputError(
    name,
    `${what} must fit in ${megabytes(most)} of memory; this one needs about ${megabytes(needed)}. ${origin}`,
  );
}

export function checkExport(run: StoredRun, name: ArchiveName): void {
  checkArchive(run.study, countsIn(run), name);
}
