/**
 * The sums over the windows c of one realisation: Σ_c ± O_c(H) in (32), and Σ_c ± (O_c(H) - O_c(H_eff)) in (33).
 */
import { siteCount } from "../../lattice/box.ts";
import { clipped, windowAt, windowCount } from "../../lattice/windows.ts";
import type { BasisName } from "../../model/problem.ts";
import { withinWindow } from "../../questions/additive.ts";
import type { Answers } from "../../questions/answers.ts";
import { joinFlags } from "../../questions/flags.ts";
import { columnCount, isPerSite, type Question } from "../../questions/questions.ts";
import { type Executor, once, type Task } from "../../support/tasks.ts";
import { hasFixedNumber, restrict, type System } from "../../system/system.ts";
import type { TimeAverage } from "../../system/time_average.ts";
import { answersUnderH } from "../exact/solve.ts";
import { joinSiteParts, type SitePart } from "../site_parts.ts";

export interface WindowContext {
  system: System;
  questions: Question[];
  /** Rising. */
  times: number[];
  /** If the answers are averages around those, with the tolerance of one window. */
  average?: TimeAverage;
  /** The basis of the H_eff whose answers are subtracted in each window; null for none. */
  subtracted: BasisName | null;
}

/** The windows of some lengths from number `first` on, up to `end`. */
interface Stretch {
  lengths: number[];
  first: number;
  end: number;
}

interface StretchSums {
  /** For each question. The columns of an answer that has no sites count as sites. */
  parts: SitePart[];
  flags: number;
}

const columnsOf = (question: Question, sites: Int32Array): Int32Array =>
  isPerSite(question) ? sites : new Int32Array(columnCount(question, 0)).map((_, column) => column);

const loadEffective = once(() => import("../lbit/small.ts"));

/** The series of each site that some windows have touched. */
class Total {
  readonly #bySite = new Map<number, Float64Array>();

  constructor(readonly timeCount: number) {}

  /** `answer` is laid out time × site. */
  add(sign: number, sites: Int32Array, answer: Float64Array): void {
    sites.forEach((site, k) => {
      if (!this.#bySite.has(site)) this.#bySite.set(site, new Float64Array(this.timeCount));
      const series = this.#bySite.get(site)!;
      for (let t = 0; t < series.length; t++) series[t] += sign * answer[t * sites.length + k];
    });
  }

  part(): SitePart {
    const values = new Float64Array(this.#bySite.size * this.timeCount);
    this.#bySite.values().forEach((series, k) => values.set(series, k * this.timeCount));
    return { sites: Int32Array.from(this.#bySite.keys()), values };
  }
}

export const windowTask: Task<WindowContext, Stretch, StretchSums> = {
  name: "windows",
  async run({ system, questions, times, average, subtracted }, { lengths, first, end }): Promise<StretchSums> {
    const totals = questions.map(() => new Total(times.length));
    const isNumberFixed = hasFixedNumber(system.state, system.hamiltonian.otherTerms);
    let flags = 0;
    for (let index = first; index < end; index++) {
      const { sites, sign } = windowAt(system.geometry, lengths, index);
      const local = questions.map((question) => withinWindow(question, sites, isNumberFixed));
      const asked = local.filter((question) => question !== null);
      if (asked.length === 0) continue;
      const add = (factor: number, answers: Float64Array[]): void =>
        asked.forEach((question, k) =>
          totals[local.indexOf(question)].add(factor, columnsOf(question, sites), answers[k])
        );
      const window = restrict(system, sites);
      add(sign, await answersUnderH(window, asked, times, average));
      if (subtracted === null) continue;
      const effective = await (await loadEffective()).answersUnderHeff(window, asked, times, subtracted);
      add(-sign, effective.values);
      flags = joinFlags(flags, effective.flags);
    }
    return { parts: totals.map((total) => total.part()), flags };
  },
};

/** A window's cost doubles with each site, so a stretch of one size is about as much work as one of another. */
function stretchesOf({ geometry }: System, lengths: number[]): Stretch[] {
  const count = windowCount(geometry, lengths);
  const size = 2 ** Math.max(0, Math.min(8, 14 - siteCount({ size: clipped(geometry, lengths) })));
  return Array.from(
    { length: Math.ceil(count / size) },
    (_, k) => ({ lengths, first: k * size, end: Math.min(count, (k + 1) * size) }),
  );
}

/** The sum for each of some lengths of window. Its stretches depend on those alone, and are added in their order. */
export async function sumOverWindows(context: WindowContext, each: number[][], executor: Executor): Promise<Answers[]> {
  const { system, questions, times } = context;
  // The lengths take turns along the lattice, so that progress is even.
  const stretches = each.flatMap((lengths) => stretchesOf(system, lengths))
    .map((stretch) => ({ stretch, place: stretch.first / windowCount(system.geometry, stretch.lengths) }))
    .sort((a, b) => a.place - b.place).map(({ stretch }) => stretch);
  const sums = await executor.map(windowTask, context, stretches);
  return each.map((lengths) => {
    const own = sums.filter((_, k) => stretches[k].lengths === lengths);
    return {
      values: questions.map((question, k) =>
        joinSiteParts(own.map(({ parts }) => parts[k]), columnCount(question, system.fields.length), times.length)
      ),
      flags: own.reduce((all, { flags }) => joinFlags(all, flags), 0),
    };
  });
}
