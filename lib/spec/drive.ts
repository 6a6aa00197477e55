/** The key `drive`, its two parts, and what it cannot be joined with. */
import { key } from "../input/key.ts";
import { between, must, v } from "../input/validate.ts";
import { number } from "../input/values.ts";
import type { Drive } from "../linalg/drive_steps.ts";
import type { Problem } from "../model/problem.ts";
import { energyScale } from "../model/scales.ts";
import { InputError, invalid, rough } from "../support/errors.ts";

const amplitude = between(-100, 100);
const frequency = between(1e-3, 1e4);

export const driveAmplitude = key(
  must("a number from -100 to 100", amplitude),
  { value: "A", parse: number, help: "the amplitude A of a drive, which multiplies every field by 1 + A cos ωt" },
  { partOf: ["drive", "amplitude"], sweepable: true, symbol: "A" },
);

export const driveFrequency = key(
  must("a number from 1e-3 to 1e4", frequency),
  { value: "OMEGA", parse: number, help: "the frequency ω of the drive; each time moves to the nearest whole period" },
  { partOf: ["drive", "frequency"], sweepable: true, symbol: "ω" },
);

function resolveDrive({ amplitude, frequency }: Partial<Drive>): Drive {
  if (amplitude !== undefined && frequency !== undefined) return { amplitude, frequency };
  const requirement = "both an amplitude (--drive-amplitude) and a frequency (--drive-frequency)";
  throw new InputError("drive", `drive must have ${requirement}; got ${JSON.stringify({ amplitude, frequency })}`);
}

export const drive = key(
  must(
    "{amplitude, frequency}, with an amplitude from -100 to 100 and a frequency from 1e-3 to 1e4",
    v.partial(v.strictObject({ amplitude, frequency })),
  ),
  null,
  { resolve: resolveDrive, shown: "never" },
);

/** The most radians that one particle may turn, at the largest field, in one radian of the drive. */
const MOST_TURNS = 2000;

/** What no method can take. */
export function checkDrive(problem: Problem): void {
  const { drive, dephasing } = problem;
  if (!drive?.amplitude) return;
  if (dephasing) {
    throw invalid("dephasing", "0 under a drive", dephasing, "No method has a formula for a drive and a bath at once.");
  }
  const least = energyScale(problem) * (1 + Math.abs(drive.amplitude)) / MOST_TURNS;
  if (drive.frequency < least) {
    throw invalid(
      "drive",
      `of a frequency of at least ${rough(1.01 * least)} for fields as large as these`,
      problem.drive,
      "One period of a slower drive would take too many steps to integrate.",
    );
  }
}
