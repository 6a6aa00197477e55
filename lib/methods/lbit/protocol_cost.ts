/** What a drive or a bath adds to the cost of method `lbit`. The constants are fitted to measured runs. */
import { partnerCount, siteCount } from "../../lattice/box.ts";
import { shapeOf } from "../../lattice/shape.ts";
import { polynomialOrders, RESOLVENT_ORDERS, shiftGroups } from "../../linalg/decay.ts";
import { type Drive, nodesFor, stepsPerPeriod } from "../../linalg/drive_steps.ts";
import { protocolOf } from "../../model/build.ts";
import type { Problem } from "../../model/problem.ts";
import { effectiveDisorder, scalesOf } from "../../model/scales.ts";
import { risingTimes } from "../../model/times.ts";
import { ALWAYS_DENSE, DENSE_LIMIT, MOST_ENTRIES, MOST_MOTION_BYTES } from "../../orbitals/limits.ts";
import type { Stages } from "../../solvers/cost.ts";
import { periodOf } from "../../system/protocol.ts";

export interface AddedCost {
  stages: Stages;
  bytes: number;
}

/** The width of the Floquet modes over that of the orbitals. */
export function widening(problem: Problem): number {
  const drive = protocolOf(problem);
  if (drive.kind !== "drive") return 1;
  return 1 +
    Math.min(1, Math.abs(drive.amplitude)) *
      Math.min(1.5, 0.29 * (effectiveDisorder(problem) / drive.frequency) ** 1.3);
}

function drivenCost(problem: Problem, drive: Drive, support: number, couplingSeconds: number): AddedCost {
  const sites = siteCount(problem);
  const { size, dimension } = shapeOf(problem);
  const hopping = Math.abs(scalesOf(problem).hopping);
  const halfWidth = effectiveDisorder(problem) + 10 * Math.abs(problem.tilt) + 2 * hopping;
  const steps = stepsPerPeriod(halfWidth * (1 + Math.abs(drive.amplitude)), drive);
  const reach = 10 + 2.5 * hopping * periodOf(drive);
  const ball = size.reduce((all, length, axis) => all * Math.min(length, 2 * reach / (axis + 1)), 1);
  const entries = problem.hoppingExponent === undefined ? ball : Math.max(ball, support / 2);
  const band = Math.min(support / 2, reach * Math.min(sites / Math.max(...size), support ** (1 - 1 / dimension)));
  const isDense = sites <= ALWAYS_DENSE || (sites <= DENSE_LIMIT && (entries > MOST_ENTRIES || 3 * support > sites));
  const perStep = 2.6e-7 + 2e-8 * partnerCount(problem, "hopping");
  const nodes = scalesOf(problem).interaction === 0 ? 0 : nodesFor(2 * halfWidth, drive);
  const motionBytes = 16 * sites * support * nodes;
  const motion = 1.3 * perStep * sites * support * nodes;
  // Past one dimension a batch of modes has many partners, and so is seldom much smaller than the whole.
  const isBatched = dimension === 1 && motionBytes > MOST_MOTION_BYTES;
  return {
    stages: {
      "period": perStep * sites * steps * entries,
      "orbitals": isDense ? 1e-9 * sites ** 3 : sites * support * (6e-8 * entries + 1e-9 * band ** 2),
      ...isBatched
        ? { "batched couplings": motion + nodes * couplingSeconds }
        : { motion, "driven couplings": nodes * couplingSeconds },
    },
    bytes: 60 * sites * entries + 3 * (isBatched ? MOST_MOTION_BYTES : motionBytes) +
      (isDense ? 80 * sites ** 2 : 0),
  };
}

function bathCost(problem: Problem, dephasing: number, support: number): AddedCost {
  const sites = siteCount(problem);
  const { size, dimension } = shapeOf(problem);
  const band = dimension === 1 ? support : sites / Math.max(...size) * support ** (1 / dimension) / 2;
  // By then the occupations are even.
  const last = 1e3 * Math.max(...size) ** 2;
  const decays = risingTimes(problem.times).map((time) => Math.min(last, dephasing * time)).filter(Boolean);
  const work = shiftGroups(decays).reduce(
    (sum, group) => sum + Math.min(polynomialOrders(group.at(-1)!) * support, band * (band / 2 + 2 * RESOLVENT_ORDERS)),
    support ** 2 / 2,
  );
  return { stages: { bath: 1e-9 * sites * work }, bytes: 60 * sites * support + Math.min(1.6e9, 8 * sites * band) };
}

/** `support` is the number of sites of an orbital, and `couplingSeconds` what J would take without a drive. */
export function protocolCost(problem: Problem, support: number, couplingSeconds: number): AddedCost {
  const protocol = protocolOf(problem);
  switch (protocol.kind) {
    case "circuit":
    case "isolated":
      return { stages: {}, bytes: 0 };
    case "drive":
      return drivenCost(problem, protocol, support, couplingSeconds);
    case "bath":
      return bathCost(problem, protocol.dephasing, support);
  }
}
