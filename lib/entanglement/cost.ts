import type { Cost, Problem } from "../model/problem.ts";
import type { RegionQuestion } from "../model/questions.ts";
export function longEdge(_problem: Problem, _region: Uint8Array): string | undefined {
  return undefined;
}
export function truncatedCost(_problem: Problem, _q: RegionQuestion[]): Cost {
  return { seconds: 1, bytes: 1e8, stages: {}, divisible: "coarsely" };
}
