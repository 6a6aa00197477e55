import type { ObservableName } from "../input/types.ts";
import { coherence, coherenceImag } from "./coherence.ts";
import { correlation } from "./correlation.ts";
import { autocorrelation, otoc, twoTime } from "./correlators.ts";
import { covariance } from "./covariance.ts";
import { density } from "./density.ts";
import { doublons } from "./doublons.ts";
import { entropy } from "./entropy.ts";
import { fluctuation } from "./fluctuation.ts";
import { imbalance } from "./imbalance.ts";
import { eigenstateEntropy, gapRatio } from "./levels.ts";
import { magnetization, magnetizationX, magnetizationY } from "./magnetization.ts";
import { mutualInformation } from "./mutual_information.ts";
import { numberDistribution } from "./number_distribution.ts";
import { numberEntropy } from "./number_entropy.ts";
import { numberVariance } from "./number_variance.ts";
import { type Observable, TIME_AXIS } from "./observable.ts";
import { qfi } from "./qfi.ts";
import { renyi2 } from "./renyi2.ts";
import { weightedSum, weightedVariance } from "./weighted.ts";

const TABLE = {
  density,
  imbalance,
  covariance,
  correlation,
  qfi,
  fluctuation,
  entropy,
  renyi2,
  numberVariance,
  numberEntropy,
  mutualInformation,
  magnetization,
  magnetizationX,
  magnetizationY,
  weightedSum,
  weightedVariance,
  doublons,
  numberDistribution,
  coherence,
  coherenceImag,
  autocorrelation,
  twoTime,
  otoc,
  gapRatio,
  eigenstateEntropy,
};

export type { ObservableName };
export const OBSERVABLES: Record<ObservableName, Observable> = TABLE;
export const OBSERVABLE_NAMES = Object.keys(TABLE) as ObservableName[];
/** Those of the spectrum, which only method `exact` has. */
export const LEVEL_OBSERVABLES = OBSERVABLE_NAMES.filter((name) => "fraction" in OBSERVABLES[name].keys);
export const dependsOnTime = (name: ObservableName): boolean => OBSERVABLES[name].axes[0] === TIME_AXIS;
/** The keys that some observable reads. The table of keys fails to compile without one of them. */
export type ObservableKeyName = { [Name in keyof typeof TABLE]: keyof typeof TABLE[Name]["keys"] }[keyof typeof TABLE];
