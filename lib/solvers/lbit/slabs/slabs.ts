/** The density of a long lattice, slab by slab, so that only the orbitals of the slabs in work are held. */
import type { Answers } from "../../../questions/answers.ts";
import { joinFlags } from "../../../questions/flags.ts";
import { InputError } from "../../../support/errors.ts";
import { type Executor, serialExecutor, type Task } from "../../../support/tasks.ts";
import { fermionMatrix } from "../../../system/jordan_wigner.ts";
import { restrict, type System } from "../../../system/system.ts";
import { findBasis, flagsOf } from "../basis.ts";
import type { LbitQuestion } from "../division.ts";
import { effectiveAnswers } from "../dynamics.ts";
import { LEAST_DEPTH, LEAST_SLABS, LENGTH_PER_DEPTH, SLAB_SITES, slabCount } from "../prices.ts";
import { type Cutting, type Seam, seamTask, sitesBetween, withSeams } from "./seams.ts";

interface SlabContext extends Cutting {
  times: number[];
  tolerance: number;
  /** Each has an answer for each site. */
  questions: LbitQuestion[];
}

/** From one place along the axis up to another. The end of an open lattice is a seam too. */
interface Slab {
  from: number;
  to: number;
  seams: [Seam, Seam];
}

/** The answers on the slab's own sites. */
export const slabTask: Task<SlabContext, Slab, Answers & { sites: Int32Array }> = {
  name: "slabs",
  async run(context, { from, to, seams }): Promise<Answers & { sites: Int32Array }> {
    const { system, times, tolerance, questions } = context;
    const executor = serialExecutor();
    const reached = sitesBetween(context, from - seams[0].depth, to + seams[1].depth);
    const basis = withSeams(await findBasis(restrict(system, reached), "anderson", executor), reached, seams);
    const found = await effectiveAnswers(basis, times, tolerance, executor, questions);
    const sites = sitesBetween(context, from, to);
    const own = new Set(sites);
    const places = Int32Array.from(reached.keys()).filter((k) => own.has(reached[k]));
    const values = found.map((all) => {
      const kept = new Float64Array(all.length / reached.length * sites.length);
      for (let row = 0; row * reached.length < all.length; row++) {
        for (let k = 0; k < places.length; k++) kept[row * sites.length + k] = all[row * reached.length + places[k]];
      }
      return kept;
    });
    return { sites, values, flags: flagsOf(basis) };
  },
};

/** Null if the orbitals are too wide for enough slabs. */
async function slabsOf(cutting: Cutting, slabSites: number, executor: Executor): Promise<Slab[] | null> {
  const { size } = cutting.system.geometry;
  const length = size[cutting.axis];
  const most = length / (LEAST_SLABS * LENGTH_PER_DEPTH);
  const first = await seamTask.run({ ...cutting, depth: LEAST_DEPTH, most }, 0);
  const count = first ? slabCount(size, first.depth, slabSites) : 0;
  if (!first || count === 0) return null;
  const places = Array.from({ length: count + 1 }, (_, k) => Math.round(k * length / count));
  const isRing = cutting.system.geometry.boundary[cutting.axis] === "periodic";
  // The orbitals that two seams share out must not meet.
  const context = { ...cutting, depth: first.depth, most: Math.floor(length / count / 2) };
  const others = await executor.map(seamTask, context, places.slice(1, isRing ? -1 : undefined));
  const seams = [first, ...others, first];
  if (seams.includes(null)) return null;
  return places.slice(1).map((to, k) => ({ from: places[k], to, seams: [seams[k]!, seams[k + 1]!] }));
}

/**
 * Answers questions about single sites, for a box with Anderson orbitals and rising times. Null if the orbitals are too
 * wide for slabs, which the solver of the whole lattice may still take, or else refuses in its own words.
 */
export async function answersBySlabs(
  whole: System,
  asked: Omit<SlabContext, keyof Cutting>,
  executor: Executor,
  slabSites = SLAB_SITES,
): Promise<Answers | null> {
  const { size } = whole.geometry;
  const width = whole.fields.length;
  // Spins become fermions once, since the sign on the bond that closes a ring depends on all the particles.
  const hoppings = fermionMatrix(whole).bonds;
  const system: System = {
    ...whole,
    site: { ...whole.site, statistics: "fermions" },
    neighbours: hoppings,
    hamiltonian: { ...whole.hamiltonian, hoppings },
  };
  const cutting = { system, axis: size.indexOf(Math.max(...size)) };
  const joined: Answers = { values: [], flags: 0 };
  try {
    const slabs = await slabsOf(cutting, slabSites, executor);
    if (!slabs) return null;
    await executor.each(slabTask, { ...cutting, ...asked }, slabs, ({ sites, values, flags }) => {
      joined.flags = joinFlags(joined.flags, flags);
      values.forEach((part, question) => {
        const rows = part.length / sites.length;
        const all = joined.values[question] ??= new Float64Array(rows * width);
        for (let row = 0; row < rows; row++) {
          for (let k = 0; k < sites.length; k++) all[row * width + sites[k]] = part[row * sites.length + k];
        }
      });
    });
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  return joined;
}
