/** What acts on a system from outside: a periodic drive of its fields, or a bath that measures each n_i. */
import type { Drive } from "../linalg/driven.ts";
import type { ModelParameters } from "./parameters.ts";
import type { Problem } from "./problem.ts";
import { listTimes } from "./times.ts";

export interface Environment {
  /** Null for none, and for one of no amplitude. */
  drive: Drive | null;
  /** γ. */
  dephasing: number;
}

export function environmentOf({ drive, dephasing = 0 }: Pick<ModelParameters, "drive" | "dephasing">): Environment {
  return { drive: drive?.amplitude ? drive : null, dephasing };
}

export const isIsolated = ({ drive, dephasing }: Environment): boolean => !drive && !dephasing;

export const periodOf = ({ frequency }: Drive): number => 2 * Math.PI / frequency;

/** The times of a result: those asked for, each moved to the nearest whole period of a drive. */
export function usedTimes({ times, drive }: Pick<Problem, "times" | "drive">): number[] {
  if (!drive) return listTimes(times);
  const period = periodOf(drive);
  return listTimes(times).map((time) => Math.round(time / period) * period);
}
