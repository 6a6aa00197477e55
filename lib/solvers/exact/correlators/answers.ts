/** The correlators of two times under the full H, sector by sector. */
import { fullestContent, sectorContents, stateCount } from "../../../fock/content.ts";
import type { Space, Vector } from "../../../fock/space.ts";
import { withScratch } from "../../../kernel/wasm.ts";
import { columnCount, type CorrelatorQuestion } from "../../../questions/questions.ts";
import { type Random, randomStream } from "../../../support/random.ts";
import type { System } from "../../../system/system.ts";
import type { TimeAverage } from "../../../system/time_average.ts";
import { correlatorPlan, type CorrelatorWay, wayFor } from "../algorithms/correlators.ts";
import { extentOf } from "../algorithms/extent.ts";
import { timeAveraged } from "../average/evolution.ts";
import { eigenbasesOf } from "../eigenbasis.ts";
import { addWeighted, type Evolution } from "../evolution.ts";
import { traceOver } from "./traces.ts";
import { VectorCorrelators } from "./vectors.ts";

/** A system for each sector. At infinite temperature each starts from some configuration, which only tells its sector. */
function sectorsOf(system: System): System[] {
  if (system.state.kind !== "infinite-temperature") return [system];
  const sites = system.fields.length;
  return sectorContents(system, sites).map(({ counts, parity = 0 }) => ({
    ...system,
    state: { kind: "configuration", occupation: new Uint8Array(sites).fill(1, 0, counts?.[0] ?? parity) },
  }));
}

/** A vector of random signs. The mean of <r|O|r> is tr O, and what is diagonal among the configurations has no noise. */
function randomSigns({ dimension }: Space, random: Random): Vector {
  const psi = new Float64Array(2 * dimension);
  for (let s = 0, bits = 0; s < dimension; s++, bits >>>= 1) {
    if (s % 32 === 0) bits = Math.floor(random() * 2 ** 32);
    psi[2 * s] = bits & 1 ? 1 : -1;
  }
  return psi;
}

interface Asked {
  times: number[];
  questions: CorrelatorQuestion[];
  average?: TimeAverage;
}

/** What one sector adds to each answer, before the division by the number of all states. */
function answersIn(
  sector: System,
  evolution: Evolution,
  way: CorrelatorWay,
  { times, questions, average }: Asked,
  random: Random,
  progress: (share: number) => void,
): Float64Array[] {
  const { space } = evolution;
  const progressOf = (k: number) => (share: number): void => progress((k + share) / questions.length);
  if (way !== "trace") {
    const psi = way === "estimate" ? randomSigns(space, random) : evolution.initial!();
    const averaged = (own: Evolution): Evolution => average ? timeAveraged(sector, own, average) : own;
    return questions.map((question, k) =>
      new VectorCorrelators(evolution, psi, way === "estimate", times, averaged, progressOf(k)).answer(question)
    );
  }
  const bases = eigenbasesOf(evolution, times);
  const averaging = average && { ...average, protocol: sector.protocol };
  return questions.map((question, k) => {
    const columns = columnCount(question, space.sites);
    const answer = new Float64Array(times.length * columns);
    for (const { basis, places } of bases) {
      const found = traceOver(space, basis, places.map((t) => times[t]), question, averaging, progressOf(k));
      places.forEach((t, row) => answer.set(found.subarray(row * columns, (row + 1) * columns), t * columns));
    }
    return answer;
  });
}

export async function correlatorAnswers(
  system: System,
  asked: Asked,
  progress: (share: number) => void = (): void => {},
): Promise<Float64Array[]> {
  const { state, fields: { length: sites } } = system;
  const { times, questions, average } = asked;
  const way = wayFor(state.kind, stateCount(fullestContent(system, sites), sites));
  const isHot = state.kind === "infinite-temperature";
  const totals = questions.map((question) => new Float64Array(times.length * columnCount(question, sites)));
  // The OTOC may be evolved otherwise than the others, whose digits must not depend on it.
  const groups = [...Map.groupBy(questions, ({ kind }) => way === "trace" || kind).values()];
  const jobs = sectorsOf(system).flatMap((sector, number) =>
    groups.map((own) => ({ sector, number, own, ...correlatorPlan(extentOf(sector), way, times, own, average?.share) }))
  );
  const seconds = jobs.reduce((sum, { price }) => sum + price.seconds, 0);
  let done = 0;
  for (const { sector, number, own, algorithm, price } of jobs) {
    const evolver = await algorithm.load();
    const random = randomStream(isHot ? state.seed : 0, number, 0);
    const advance = (share: number): void => progress((done + share * price.seconds) / seconds);
    withScratch(() => answersIn(sector, evolver(sector), way, { ...asked, questions: own }, random, advance))
      .forEach((found, k) => addWeighted(totals[questions.indexOf(own[k])], isHot ? 2 ** -sites : 1, found));
    done += price.seconds;
  }
  return totals;
}
