import { aubryAndre } from "./aubry_andre.ts";
import { gaussian } from "./gaussian.ts";
import type { Potential } from "./potential.ts";
import { uniform } from "./uniform.ts";

export const POTENTIALS: Record<string, Potential> = {
  "uniform": uniform,
  "gaussian": gaussian,
  "aubry-andre": aubryAndre,
};
