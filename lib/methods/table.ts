import { exact } from "./exact.ts";
import { lbit } from "./lbit.ts";
import type { Method } from "./method.ts";

export type MethodName = "lbit" | "exact";

export const METHODS: Record<MethodName, Method> = {
  lbit,
  exact,
};

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
