import { cluster } from "./cluster.ts";
import { corrected } from "./corrected.ts";
import { exact } from "./exact.ts";
import { lbit } from "./lbit/plan.ts";
import type { Method } from "./method.ts";

export type MethodName = "lbit" | "exact" | "cluster" | "corrected";

export const METHODS: Record<MethodName, Method> = {
  lbit,
  exact,
  cluster,
  corrected,
};

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
