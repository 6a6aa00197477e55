/** One realisation, from the spec to the values of its observables. */
import { diagonalize, exactDynamics } from "../fock/exact.ts";
import { type Basis, findBasis } from "../lbit/basis.ts";
import { effectiveDynamics } from "../lbit/dynamics.ts";
import type { Dynamics } from "../model/dynamics.ts";
import { buildSystem, type System } from "../model/system.ts";
import { OBSERVABLES } from "../observables/table.ts";
import { layoutOf, type Spec } from "../spec/spec.ts";
import { listTimes } from "../spec/times.ts";
import { FLAG } from "../spec/warnings.ts";
import { type Executor, once, serialExecutor, type Task } from "../support/tasks.ts";

/** The values of one realisation, laid out as `layoutOf` says, and its `FLAG` bits. */
export interface Sample {
  values: Float64Array;
  flags: number;
}

export function flagsOf({ degenerate, fellBack }: Basis): number {
  return (degenerate ? FLAG.degenerate : 0) | (fellBack ? FLAG.fellBack : 0);
}

/** A realisation whose diagonalisation is done once, however often it is measured. */
export class Prepared {
  readonly system: System;
  readonly basis: () => Promise<Basis>;
  readonly #spectrum = once(() => diagonalize(this.system));

  constructor(spec: Spec, readonly index: number, readonly executor: Executor) {
    this.system = buildSystem(spec, index);
    this.basis = once(() => findBasis(this.system, spec.basis, executor));
  }

  /** `spec` may differ from the constructor's only in what is measured, and how. */
  async measure(spec: Spec): Promise<Sample> {
    // The methods take each time once and in rising order; the values go back in the order asked for.
    const asked = listTimes(spec.times);
    const times = [...new Set(asked)].sort((a, b) => a - b);
    const rank = new Map(times.map((time, t) => [time, t]));
    const basis = spec.method === "lbit" ? await this.basis() : null;
    const dynamics: Dynamics = basis
      ? effectiveDynamics(basis, times, spec.tolerance, this.executor)
      : exactDynamics(this.#spectrum(), times);
    const scene = {
      system: this.system,
      dynamics,
      timeCount: times.length,
      originCovariance: once(() => dynamics.siteCovariance(spec.origin)),
    };
    const { slots, length } = layoutOf(spec);
    const values = new Float64Array(length);
    for (const { name, offset, columns } of slots) {
      const all = await OBSERVABLES[name].measure(scene);
      const width = all.length / times.length;
      const chosen = columns === null ? undefined : spec.sites;
      for (let t = 0, at = offset; t < asked.length; t++) {
        for (let k = 0, row = rank.get(asked[t])! * width; k < (columns ?? 1); k++) {
          // Adding 0 turns -0, which JSON cannot carry, into 0.
          values[at++] = all[row + (chosen ? chosen[k] : k)] + 0;
        }
      }
      if (!all.every(Number.isFinite)) {
        throw new Error(`${name} is not finite in realisation ${this.index} of seed ${spec.seed}`);
      }
    }
    return { values, flags: basis ? flagsOf(basis) : 0 };
  }
}

/** Something computed for each realisation of a spec. */
export interface RealizationJob<Output> extends Task<Spec, number[], Output[]> {
  one(spec: Spec, index: number, executor: Executor): Promise<Output>;
}

/** As a task, a job takes a batch of realisations and runs each whole on one thread. */
export function realizationJob<Output>(name: string, one: RealizationJob<Output>["one"]): RealizationJob<Output> {
  return {
    name,
    one,
    async run(spec, indices): Promise<Output[]> {
      const outputs: Output[] = [];
      for (const index of indices) outputs.push(await one(spec, index, serialExecutor()));
      return outputs;
    },
  };
}

export const sampleJob: RealizationJob<Sample> = realizationJob(
  "sample",
  (spec, index, executor) => new Prepared(spec, index, executor).measure(spec),
);
