import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { between, must, v, validate, wholeBetween } from "../input/validate.ts";
import { type Strip, transferTask } from "../orbitals/transfer_matrix.ts";
import { specSchema } from "../spec/schema.ts";
import { Moments } from "../statistics/moments.ts";
import { InputError, invalid } from "../support/errors.ts";
import { drawSeed } from "../support/random.ts";

export const localizationSchema = v.strictObject({
  disorder: must("a number from 1e-6 to 1e9", between(1e-6, 1e9)),
  energy: v.optional(must("a number from -1e9 to 1e9", between(-1e9, 1e9)), 0),
  width: v.optional(must("a whole number from 1 to 128", wholeBetween(1, 128)), 1),
  hopping: v.optional(must("a number from -1e9 to 1e9, and at least 1e-6 in size", between(-1e9, 1e9)), 0.5),
  precision: v.optional(must("a relative standard error from 1e-4 to 0.1", between(1e-4, 0.1)), 0.005),
  seed: specSchema.entries.seed,
});

/** A chain (`width` 1) or a strip, with fields uniform in [-disorder, disorder]. */
export interface LocalizationInput {
  disorder: number;
  energy?: number;
  width?: number;
  hopping?: number;
  /** The relative standard error to reach. */
  precision?: number;
  seed?: number;
}

/** The length over which an amplitude falls by e, with the parameters that gave it. */
export interface Localization extends Strip {
  precision: number;
  length: number;
  stderr: number;
}

const STRETCHES = 64;
const MOST_SECONDS = 4 * 3600;

export function resolveStrip(input: unknown): Strip & { precision: number } {
  const strip = validate(localizationSchema, input, "parameters");
  if (Math.abs(strip.hopping) < 1e-6) throw invalid("hopping", "at least 1e-6 in size", strip.hopping);
  return { ...strip, seed: strip.seed ?? drawSeed() };
}

/** The length that perturbation theory gives at the band centre, where it is longest. */
function roughLength({ disorder, hopping, width }: Strip): number {
  return 1 + 24 * width * (hopping / disorder) ** 2;
}

/** About how long a strip takes on one core. */
export function localizationSeconds(strip: Strip & { precision: number }): number {
  const { width, precision } = strip;
  const slices = roughLength(strip) * (2 / precision ** 2 + 30 * STRETCHES * width);
  return slices * width * (1e-7 + width * (8e-9 + width * 6e-10));
}

/**
 * The localisation length by the transfer matrix. Independent stretches of strip give the standard error; they are
 * lengthened, and drawn afresh, until it is under `precision`.
 *
 * @example
 * ```ts
 * import { localization } from "./localization.ts";
 *
 * const { length, stderr } = await localization({ disorder: 6, seed: 1 });
 * console.log(`${length} ± ${stderr}`);
 * ```
 */
export async function localization(input: LocalizationInput, options: RunOptions = {}): Promise<Localization> {
  const strip = resolveStrip(input);
  const seconds = localizationSeconds(strip);
  if (seconds > MOST_SECONDS) {
    const reason = `a length near ${roughLength(strip).toPrecision(2)} would take ${Math.round(seconds / 3600)} hours`;
    throw new InputError("disorder", `disorder must be larger, or precision coarser: ${reason}; got ${strip.disorder}`);
  }
  using engine = new Engine(options, [], seconds);
  for (let round = 0, length = roughLength(strip), slices = Math.ceil(100 + 10 * length);; round++) {
    // The exponents of a strip lie about 1 / (width × length) apart, and the start is forgotten at that rate.
    const settle = Math.ceil(50 + 10 * length * strip.width);
    const rates = new Moments(1);
    const stretches = Array.from({ length: STRETCHES }, (_, k) => ({ index: round * STRETCHES + k, settle, slices }));
    for (const rate of await Promise.all(stretches.map((stretch) => engine.call(transferTask, strip, stretch)))) {
      rates.add([rate]);
    }
    const [rate] = rates.mean;
    const relative = rates.stderr()![0] / Math.abs(rate);
    const settled = 1 / rate < 2 * length;
    length = Math.min(10 * length, 1 / Math.abs(rate));
    if (rate > 0 && settled && relative <= strip.precision) return { ...strip, length, stderr: relative * length };
    slices = Math.ceil(slices * Math.min(1000, Math.max(1.5, 1.6 * (relative / strip.precision) ** 2)));
  }
}
