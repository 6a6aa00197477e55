/** The correlators of two times under H_eff at infinite temperature. They have closed forms, with no determinant. */
import { angle } from "../../../kernel/phases.ts";
import { NEGLIGIBLE_ANGLE } from "../../../kernel/truncation.ts";
import type { BasisName } from "../../../model/problem.ts";
import type { Answers } from "../../../questions/answers.ts";
import { joinFlags } from "../../../questions/flags.ts";
import { byKind, type CorrelatorQuestion } from "../../../questions/questions.ts";
import { rowOf } from "../../../support/sparse.ts";
import { type Executor, inParts } from "../../../support/tasks.ts";
import { expectState } from "../../../system/state.ts";
import { joinSiteParts, spreadOverSites } from "../../site_parts.ts";
import { type Basis, couplingsOf, findBasis, flagsOf, tilesOf } from "../basis.ts";
import type { TraceContext } from "./model.ts";
import { otocParts } from "./otoc.ts";
import { autocorrelationTask, pairsAtOrigin, twoTimeTask } from "./two_time.ts";

export interface Setting {
  basis: Basis;
  name: BasisName;
  /** Rising. */
  times: number[];
  tolerance: number;
  executor: Executor;
}

/** A tolerance of 0 still leaves out what is lost in rounding. */
const ROUNDING = 1e-14;
/** The phases of a tile are held together, so it has about this many couplings. */
const COUPLINGS_PER_TILE = 2e4;

/** |G|² on each site, where G = Σ_l φ_l(x) exp(-i ε_l t) φ_l(o) is the amplitude of one free particle. */
function arrivalProbabilities({ energies, vectors, onSite, times }: TraceContext, origin: number): Float64Array {
  const { index, value } = rowOf(onSite, origin);
  const [re, im] = [Math.cos, Math.sin].map((part) => {
    const seriesOf = (k: number): Float64Array =>
      Float64Array.from(times, (time) => value[k] * part(angle(energies[index[k]], time)));
    const spread = spreadOverSites(vectors, new Map(Array.from(index, (l, k) => [l, seriesOf(k)])), times.length);
    return joinSiteParts([spread], energies.length, times.length);
  });
  return re.map((x, k) => x * x + im[k] * im[k]);
}

/** The trace over all configurations of the l-bits, divided by their number. */
function traceOf(
  basis: Basis,
  context: TraceContext,
  question: CorrelatorQuestion,
  executor: Executor,
): Promise<Float64Array> {
  const { couplings, times, hasParity, energies: { length: sites } } = context;
  // Free particles have <Z_x(t) Z_o> = |G|², and the OTOC 4 |G|² (1 - |G|²), however wide their orbitals are.
  const isFree = couplings.index.length === 0 && !hasParity;
  return byKind<Promise<Float64Array>, CorrelatorQuestion>(question, {
    async autocorrelation({ scale }) {
      const tiles = tilesOf(
        basis,
        Math.max(16, Math.floor(COUPLINGS_PER_TILE * sites / (couplings.index.length + 20 * sites))),
      );
      const parts = await executor.map(autocorrelationTask, context, tiles);
      return Float64Array.from(times, (_, t) => scale * parts.reduce((sum, part) => sum + part[t], 0));
    },
    async twoTime({ origin }) {
      if (isFree) return arrivalProbabilities(context, origin);
      const pairs = pairsAtOrigin(context, origin);
      const parts = await executor.map(twoTimeTask, { ...context, pairCount: pairs.length }, inParts(pairs, 4096));
      return joinSiteParts(parts, sites, times.length);
    },
    async otoc({ origin, wanted }) {
      if (isFree) return arrivalProbabilities(context, origin).map((p) => 4 * p * (1 - p));
      return joinSiteParts(await otocParts(context, origin, wanted, executor), sites, times.length);
    },
  });
}

/**
 * Whether the sign on the bond that closes a ring of spins changes anything. An orbital can take a sign off a bond unless
 * it reaches round the ring, and two orbitals that meet at both their ends do so together.
 */
function feelsParity({ system: { site, hamiltonian: { hoppings } }, vectors, energies }: Basis): boolean {
  const { index, value } = rowOf(hoppings, 0);
  const isRing = site.statistics === "spins" && index.some((other, k) => other > 1 && value[k] !== 0);
  return isRing && energies.some((_, l) => 2 * (vectors.start[l + 1] - vectors.start[l]) >= energies.length);
}

export async function answersAtInfiniteTemperature(
  setting: Setting,
  questions: CorrelatorQuestion[],
): Promise<Answers> {
  const { basis: odd, name, times, executor } = setting;
  const { system } = odd;
  const state = expectState(system.state, "infinite-temperature");
  const even = feelsParity(odd) && await findBasis({ ...system, state: { ...state, parity: "even" } }, name, executor);
  // (66): the projectors (1 ∓ parity) / 2 pick the configurations that each set of orbitals serves.
  const sectors = even ? [{ basis: odd, sign: -1 }, { basis: even, sign: 1 }] : [{ basis: odd, sign: 0 }];
  const tolerance = Math.max(setting.tolerance / sectors.length, ROUNDING);
  const answers: Answers = { values: [], flags: 0 };
  for (const { basis, sign } of sectors) {
    const { energies, vectors, onSite } = basis;
    const couplings = await couplingsOf(
      basis,
      NEGLIGIBLE_ANGLE * tolerance / Math.max(1e-300, times.at(-1)!),
      executor,
    );
    // No term changes more than four l-bits, and the parity of any other that nothing dephases averages to 0.
    const signs = sign !== 0 && (couplings.index.length > 0 || energies.length <= 4) ? [1, sign] : [1];
    for (const [pass, factor] of signs.entries()) {
      const context = { energies, vectors, onSite, couplings, times, tolerance, hasParity: pass > 0 };
      for (const [k, question] of questions.entries()) {
        const trace = await traceOf(basis, context, question, executor);
        const total = answers.values[k] ??= new Float64Array(trace.length);
        for (let at = 0; at < trace.length; at++) total[at] += factor / sectors.length * trace[at];
      }
    }
    answers.flags = joinFlags(answers.flags, flagsOf(basis));
  }
  // The OTOC is a squared norm, which no error may make negative.
  answers.values = answers.values.map((values, k) =>
    questions[k].kind === "otoc" ? values.map((x) => Math.max(0, x)) : values
  );
  return answers;
}
