import { coordinate, siteCount } from "../../lattice/box.ts";
import { MODELS } from "../models/table.ts";
import type { Potential } from "./potential.ts";

export const GOLDEN_WAVE_NUMBER: number = (Math.sqrt(5) - 1) / 2;

const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-6;

/** h = W cos(2π β x + φ) summed over the axes, with `phase` or a random φ for each. It localises for W > 2 |hopping|. */
export const aubryAndre: Potential = {
  reads: ["waveNumber", "phase"],

  draw({ size, phase, waveNumber = GOLDEN_WAVE_NUMBER }, random): Float64Array {
    const phases = size.map(() => phase === undefined ? random() : phase / (2 * Math.PI));
    const wave = (site: number, axis: number): number =>
      size[axis] > 1 ? Math.cos(2 * Math.PI * (waveNumber * coordinate(size, site, axis) % 1 + phases[axis])) : 0;
    return new Float64Array(siteCount({ size })).map((_, site) =>
      size.reduce((sum, _, axis) => sum + wave(site, axis), 0)
    );
  },

  warnings(parameters): string[] {
    const { size, boundary, disorder = 0, tilt, waveNumber = GOLDEN_WAVE_NUMBER } = parameters;
    const found: string[] = [];
    const critical = 2 * Math.abs(MODELS[parameters.model].scales(parameters).hopping);
    if (disorder <= critical && tilt === 0) {
      found.push(
        `The Aubry-André potential is not localised at disorder ${disorder}: it must exceed 2 |hopping| = ${critical}. ` +
          "Below that the orbitals spread over the whole lattice, and there are no l-bits.",
      );
    }
    const ring = size.find((length, axis) =>
      boundary[axis] === "periodic" && length > 2 && !isWhole(waveNumber * length)
    );
    if (ring !== undefined) {
      found.push(
        `The Aubry-André wave does not fit a ring of ${ring} sites, so it jumps at the seam, between the last site ` +
          `and the first. That jump acts as a defect. Use an open boundary, or a waveNumber k / ${ring} with a whole k.`,
      );
    }
    const longest = Math.max(...size);
    for (let period = 1; 2 * period <= longest && tilt === 0; period++) {
      if (Math.abs(waveNumber * period - Math.round(waveNumber * period)) > 1e-9) continue;
      return [
        ...found,
        `With waveNumber ${waveNumber} the potential has period ${period}, so it is not localised. ` +
        "Use an irrational waveNumber, such as the default.",
      ];
    }
    return found;
  },
};
