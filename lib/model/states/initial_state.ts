import { siteCount } from "../../lattice/box.ts";
import type { InputError } from "../../support/errors.ts";
import type { Random } from "../../support/random.ts";
import type { Configuration, State, StateKind } from "../../system/state.ts";
import { siteTypeOf } from "../models/table.ts";
import type { ModelParameters, Reads } from "../parameters.ts";

interface OfKind<Kind extends StateKind> {
  /** That of the state that it draws. It decides which methods and observables take it. */
  kind: Kind;
  reads?: Reads;
  /** Whether each realisation draws its own. */
  isRandom?: true;
  /** Why the model or the other keys do not allow it, if they do not. */
  error?(parameters: ModelParameters): InputError | undefined;
  /** In a configuration, the number of particles must not depend on `random`. */
  draw(parameters: ModelParameters, random: Random): Extract<State, { kind: Kind }>;
}

/** A value of the key `initial`. */
export type InitialState = { [Kind in StateKind]: OfKind<Kind> }[StateKind];

/**
 * The configuration with a particle on each site for which `isOccupied` holds. It is asked about the sites in their
 * order. Where a site has two modes, the particles have spin up and spin down in turn.
 */
export function configurationWhere(parameters: ModelParameters, isOccupied: (site: number) => boolean): Configuration {
  const occupation = new Uint8Array(siteCount(parameters)).map((_, site) => Number(isOccupied(site)));
  if (!siteTypeOf(parameters).isSpinful) return { kind: "configuration", occupation };
  let before = 0;
  return { kind: "configuration", occupation, down: occupation.map((count) => count && before++ % 2) };
}
