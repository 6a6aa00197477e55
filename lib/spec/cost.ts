import type { Spec } from "./spec.ts";
export interface Cost {
  seconds: number;
  bytes: number;
  stages: Record<string, number>;
}
export function realizationCost(spec: Spec): Cost {
  const n = spec.size.reduce((a, b) => a * b);
  return { seconds: n * 3e-4, bytes: 1e4 * n, stages: { density: n * 3e-4 } };
}
