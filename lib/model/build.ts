/** From the keys of a spec to one realisation. */
import { pairMatrix } from "../lattice/bonds.ts";
import { coordinatesOf } from "../lattice/box.ts";
import { shapeOf } from "../lattice/shape.ts";
import { PURPOSE, randomStream } from "../support/random.ts";
import { fromEntries, type Sparse } from "../support/sparse.ts";
import type { Hamiltonian } from "../system/hamiltonian.ts";
import { CIRCUIT, ISOLATED, type Protocol } from "../system/protocol.ts";
import type { System } from "../system/system.ts";
import { drawBonds } from "./drawn_bonds.ts";
import type { Disorder } from "./models/model.ts";
import { MODELS, otherTermsOf, siteTypeOf } from "./models/table.ts";
import { isEnsemble, type ModelParameters } from "./parameters.ts";
import { POTENTIALS } from "./potentials/table.ts";
import { drawState } from "./states/table.ts";

/** h_i of a realisation, tilt and background included. */
export function drawFields(parameters: ModelParameters, realization: number): Float64Array {
  const { fields, potential = "uniform", disorder = 0, background, tilt, size, seed } = parameters;
  const random = randomStream(seed, realization, PURPOSE.fields);
  const level = fields
    ? Float64Array.from(isEnsemble(fields) ? fields[realization] : fields)
    : POTENTIALS[potential].draw(parameters, random).map((x) => disorder * x);
  return level.map((field, site) => field + tilt * (site % size[0]) + (background?.[site] ?? 0));
}

/** A drive of no amplitude is no drive, though it still moves the times. No spec has two of these. */
export function protocolOf({ drive, dephasing, steps }: Partial<ModelParameters>): Protocol {
  if (steps) return CIRCUIT;
  if (dephasing) return { kind: "bath", dephasing };
  return drive?.amplitude ? { kind: "drive", ...drive } : ISOLATED;
}

function buildHamiltonian(parameters: ModelParameters, realization: number, fields: Float64Array): Hamiltonian {
  const { size, boundary, bonds, bondDisorder } = parameters;
  const model = MODELS[parameters.model];
  const lattice = bondDisorder ? { size, boundary, bonds: drawBonds(parameters, realization) } : parameters;
  const lattices = {
    // A box whose interaction reaches further than its hopping keeps its few neighbours.
    hopping: bonds ? lattice : { ...lattice, bonds: lattice.bonds?.filter(([, , factor]) => factor !== 0) },
    interaction: lattice,
  };
  const onBonds: Disorder["onBonds"] = (term, strength) => pairMatrix(lattices[term], term, strength);
  const none = (): Sparse => fromEntries(fields.length, () => {});
  const { levels = fields, hoppings = none(), interactions = none(), contact = 0 } = model.packedTerms!(
    model.scales(parameters),
    { fields, onBonds },
  );
  return { levels, hoppings, interactions, contact, otherTerms: otherTermsOf(parameters, realization) };
}

export function buildSystem(parameters: ModelParameters, realization: number): System {
  const { size, boundary, bonds } = parameters;
  const fields = drawFields(parameters, realization);
  const { hamiltonian, circuit } = MODELS[parameters.model].build?.(parameters, realization, fields) ??
    { hamiltonian: buildHamiltonian(parameters, realization, fields) };
  return {
    geometry: { size, boundary },
    coordinates: coordinatesOf(parameters),
    isBox: !bonds,
    dimension: shapeOf(parameters).dimension,
    neighbours: hamiltonian.hoppings,
    site: siteTypeOf(parameters),
    hamiltonian,
    fields,
    protocol: protocolOf(parameters),
    circuit,
    state: drawState(parameters, realization),
  };
}
