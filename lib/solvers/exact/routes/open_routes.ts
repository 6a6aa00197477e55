/** The ways to evolve a system under a drive or in a bath, their prices, and their limits. The prices are fitted. */
import { type Drive, MOST_TERMS, stepsPerPeriod } from "../../../linalg/driven.ts";
import type { System } from "../../../model/build.ts";
import { type Environment, isIsolated, periodOf } from "../../../model/environment.ts";
import { rough } from "../../../support/errors.ts";
import { bySettling, bySquaring, byStepping, dephasedEvolution } from "../bath/evolution.ts";
import type { BathSolver } from "../bath/lindbladian.ts";
import { PASSES } from "../bath/settling.ts";
import { FAST_MODES_GONE } from "../bath/slow_modes.ts";
import { radiusFor } from "../bath/stepping.ts";
import type { Evolution } from "../evolution.ts";
import { floquetSpectrum, steppedEvolution } from "../floquet.ts";
import { spectralEvolution } from "../spectrum.ts";
import type { Extent } from "./extent.ts";
import { type StateLimit, tooLate } from "./limits.ts";
import { type Price, spectralPrice, together } from "./prices.ts";

export interface Route {
  price: Price;
  evolve(system: System, times: number[], progress?: (share: number) => void): Evolution;
}

/** Under a drive: for U(T) as a dense matrix, and for one vector. */
export const FLOQUET_STATES: StateLimit = { states: 3432, sites: 14 };
const STEPPED_STATES: StateLimit = { states: 184756, sites: 20 };
/** In a bath: for a dense exp(L h), for banded factors of L, and for ρ alone. */
const SQUARED_STATES = 70;
const SETTLED_STATES = 126;
const DEPHASED_STATES: StateLimit = { states: 924, sites: 12 };
/** The most steps or terms times the entries of a state, which is some hours. */
const MOST_DRIVEN_WORK = 1e10;
const MOST_DEPHASED_WORK = 5e11;

export function stateLimitIn({ drive, dephasing }: Environment, isolated: StateLimit): StateLimit {
  return drive ? STEPPED_STATES : dephasing ? DEPHASED_STATES : isolated;
}

const stepsOf = ({ halfWidth }: Extent, drive: Drive): number =>
  stepsPerPeriod(halfWidth * (1 + Math.abs(drive.amplitude)), drive);

const termsPerTime = ({ halfWidth, particles, dephasing }: Extent): number =>
  1.2 * radiusFor(2 * halfWidth, particles * dephasing);

/** The latest time that steps may go to. */
function reachOf(extent: Extent): number {
  const { states, drive } = extent;
  return drive
    ? periodOf(drive) * MOST_DRIVEN_WORK / (states * stepsOf(extent, drive))
    : MOST_DEPHASED_WORK / (states ** 2 * termsPerTime(extent));
}

function drivenRoutes(extent: Extent, drive: Drive, times: number[], needsSpectrum: boolean): Route[] {
  const { states, hops } = extent;
  const perPeriod = stepsOf(extent, drive) * (2e-6 + states * (1e-7 + 1.5e-8 * hops));
  const bytes = states * (16 * MOST_TERMS + 60 * hops);
  const products = { seconds: states / 2 * perPeriod + 1.4e-9 * states ** 3, bytes: bytes + 60 * states ** 2 };
  const whole: Route = {
    price: together(products, spectralPrice(extent, times.length)),
    evolve: (system, times, progress) => spectralEvolution(floquetSpectrum(system, progress), times),
  };
  const stepped = { price: { seconds: times.at(-1)! / periodOf(drive) * perPeriod, bytes }, evolve: steppedEvolution };
  return [...states <= FLOQUET_STATES.states ? [whole] : [], ...needsSpectrum ? [] : [stepped]];
}

const canSettle = (extent: Extent): boolean =>
  extent.states <= SETTLED_STATES && extent.content.counts.length === 1 &&
  FAST_MODES_GONE / extent.dephasing <= reachOf(extent);

function dephasedRoutes(extent: Extent, times: number[]): Route[] {
  const { states, hops, dephasing } = extent;
  const entries = states ** 2;
  const term = 1e-7 + entries * (3e-9 + 2.4e-9 * hops);
  const bytes = entries * (100 + 100 * hops);
  const steps = (time: number): number => term * (time * termsPerTime(extent) + 20 * times.length);
  const route = (solver: BathSolver, seconds: number, more = 0): Route => ({
    price: { seconds: 2e-4 + 40 * term + seconds, bytes: bytes + more },
    evolve: (system, times, progress) => dephasedEvolution(solver, system, times, progress),
  });
  const early = times.filter((time) => time <= FAST_MODES_GONE / dephasing);
  const slowModes = early.length < times.length ? 2e-6 * states ** 3 + 1.5e-8 * states ** 2 * entries : 0;
  const squarings = Math.log2(2 + Math.min(times.at(-1)!, FAST_MODES_GONE / dephasing) * termsPerTime(extent));
  const squaring = 60 * entries * term + squarings * entries ** 2 * (1.7e-10 * entries + 2e-9 * (5 + early.length / 2));
  const band = 0.6 * entries ** 0.8;
  const settling = steps(FAST_MODES_GONE / dephasing) + 1e-9 * entries * band * (band / 2 + 3 * PASSES * states);
  return [
    route(byStepping, steps(times.at(-1)!)),
    ...states <= SQUARED_STATES ? [route(bySquaring, squaring + slowModes, 48 * entries ** 2)] : [],
    ...canSettle(extent) && slowModes > 0 ? [route(bySettling, settling + slowModes, 16 * entries * band)] : [],
  ];
}

/** The cheapest way to some rising times; undefined for an isolated system. */
export function openRoute(extent: Extent, times: number[], needsSpectrum = false): Route | undefined {
  const { drive, dephasing } = extent;
  const routes = drive
    ? drivenRoutes(extent, drive, times, needsSpectrum)
    : dephasing
    ? dephasedRoutes(extent, times)
    : [];
  return routes.toSorted((a, b) => a.price.seconds - b.price.seconds)[0];
}

/** Why no route reaches a time, as "at most …"; undefined if one does. */
export function outOfReach(extent: Extent, time: number): string | undefined {
  if (isIsolated(extent)) return tooLate(extent, time);
  const { sites, states, drive } = extent;
  const reachesAny = drive ? states <= FLOQUET_STATES.states : states <= SQUARED_STATES || canSettle(extent);
  if (reachesAny || time <= reachOf(extent)) return undefined;
  const others = drive ? `under a drive only ${FLOQUET_STATES.sites}` : "in a bath only 8";
  return `at most about ${rough(0.9 * reachOf(extent))} for the ${states} many-body states of ${sites} sites, ` +
    `since ${others} sites at half filling reach any time`;
}
