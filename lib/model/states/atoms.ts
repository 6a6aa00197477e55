/** Fermions of two spins as cold atoms are loaded into a lattice: in random places, with random spins, and some in pairs. */
import { siteCount } from "../../lattice/box.ts";
import { type InputError, invalid } from "../../support/errors.ts";
import { shuffled } from "../../support/random.ts";
import { siteTypeOf } from "../models/table.ts";
import type { ModelParameters } from "../parameters.ts";
import type { InitialState } from "./initial_state.ts";

/** Of N = round(filling × sites) particles, the share `doublonFraction` is in doublons, which are pairs on one site. */
function numbersOf(parameters: ModelParameters): { doublons: number; singles: number } {
  const { filling = 0.5, doublonFraction = 0 } = parameters;
  const particles = Math.round(filling * siteCount(parameters));
  const doublons = Math.min(Math.round(doublonFraction * particles / 2), particles >> 1);
  return { doublons, singles: particles - 2 * doublons };
}

/** Every placement on the sites whose x is a multiple of `step` is equally likely. Half of the singles have spin down. */
function atomsOn(step: number): InitialState {
  const placesOf = (parameters: ModelParameters): number[] =>
    [...Array(siteCount(parameters)).keys()].filter((site) => site % parameters.size[0] % step === 0);
  return {
    kind: "configuration",
    reads: ["filling", "doublonFraction"],
    isRandom: true,
    error(parameters): InputError | undefined {
      const { model, initial, filling } = parameters;
      if (!siteTypeOf(parameters).isSpinful) return invalid("model", `"hubbard" when initial is ${initial}`, model);
      const { doublons, singles } = numbersOf(parameters);
      const room = placesOf(parameters).length;
      if (doublons + singles <= room) return undefined;
      const requirement = `small enough that the atoms fit on the ${room} sites that ${initial} may fill, where with ` +
        `this doublonFraction they need ${doublons + singles}`;
      return invalid("filling", requirement, filling);
    },
    draw(parameters, random) {
      const { doublons, singles } = numbersOf(parameters);
      const [occupation, down] = [0, 1].map(() => new Uint8Array(siteCount(parameters)));
      shuffled(placesOf(parameters), random).slice(0, doublons + singles).forEach((site, k) => {
        occupation[site] = k < doublons ? 2 : 1;
        down[site] = k < doublons ? 1 : (k - doublons) % 2;
      });
      return { kind: "configuration", occupation, down };
    },
  };
}

export const randomAtoms: InitialState = atomsOn(1);
/** A charge-density wave: only the sites with even x are filled. */
export const randomCdw: InitialState = atomsOn(2);
