/** Follows the realisations of a spec that has a `targetError`, and says how many more to take. */
import { MOST_FOR_TARGET } from "../spec/forms.ts";
import { lengthOfSlots } from "../spec/layout.ts";
import { layoutOf } from "../spec/plan.ts";
import type { Spec } from "../spec/spec.ts";
import { expectedCount } from "../spec/target.ts";
import { checkFrom, FIRST_CHECK, type Outlook, outlookOf, SkewedMoments } from "../statistics/stopping.ts";
import { rough } from "../support/errors.ts";
import type { Sample } from "./measure.ts";

/** The target counts as out of reach if it needs this many times the most realisations. */
const OUT_OF_REACH = 2;

const short = (error: number): number => Number(error.toPrecision(2));

export class Goal {
  readonly #moments: SkewedMoments;
  #nextCheck = FIRST_CHECK;
  #hasPassedCheck = false;

  constructor(readonly spec: Spec) {
    this.#moments = new SkewedMoments(lengthOfSlots(layoutOf(spec).slots));
  }

  get count(): number {
    return this.#moments.count;
  }

  /** Null with fewer than two realisations. */
  get outlook(): Outlook | null {
    return this.count < 2 ? null : outlookOf(this.#moments, this.spec.targetError!);
  }

  /** The samples must come in the order of their realisations. */
  add({ values }: Sample): void {
    this.#moments.add(values);
    if (this.count < this.#nextCheck) return;
    this.#nextCheck = checkFrom(this.count + 1);
    this.#hasPassedCheck ||= this.#needed <= this.count;
  }

  /** The realisations that the target needs in all, by the scatter so far. */
  get #needed(): number {
    const { forError, forSkewness } = this.outlook!;
    return Math.max(forError, forSkewness);
  }

  /** A stored run may hold realisations past the check that it passed, and those count too. */
  get #isMet(): boolean {
    return this.#hasPassedCheck && this.outlook!.error <= this.spec.targetError!;
  }

  get #isOutOfReach(): boolean {
    return this.count >= FIRST_CHECK && this.#needed > OUT_OF_REACH * this.spec.realizations;
  }

  /** The count to reach before deciding again. It is `count` itself when the run is over. */
  get due(): number {
    // A small limit is the user's budget, and is used up. A vast one would take long and still miss the target.
    const givesUp = this.spec.realizations >= MOST_FOR_TARGET && this.#isOutOfReach;
    return this.#isMet || givesUp
      ? this.count
      : Math.max(this.count, Math.min(this.#nextCheck, this.spec.realizations));
  }

  /** The count at which the run is likely to end. `margin` is a factor on what the scatter so far asks for. */
  expected(margin = 1): number {
    const { due, count, spec } = this;
    if (due === count) return count;
    const needed = count < FIRST_CHECK ? expectedCount(spec) : margin * this.#needed;
    return Math.min(spec.realizations, Math.max(due, checkFrom(needed)));
  }

  /** That the run will end short of the target, as soon as that shows. */
  earlyWarning(): string | undefined {
    if (!this.#isOutOfReach) return undefined;
    const { targetError, realizations } = this.spec;
    const least = short(this.outlook!.error * Math.sqrt(this.count / realizations));
    return `targetError = ${targetError} is out of reach: it needs about ${rough(this.#needed)} realisations, and ` +
      `realizations allows ${realizations}, which give an error near ${least}. Raise targetError or realizations.`;
  }

  /** Why the realisations so far do not meet the target, if they do not. */
  warnings(): string[] {
    const { count, outlook, spec: { targetError, realizations } } = this;
    if (!outlook || this.#isMet || this.#needed <= count) return [];
    const more = `About ${rough(this.#needed - count)} more are needed`;
    const state = outlook.error > targetError!
      ? `is not reached: the largest stderr is ${short(outlook.error)} after ${count} realisations. ${more}`
      : `may not be reached: a few of the ${count} realisations stand far from the others, so stderr may be too ` +
        `small. ${more} to trust it`;
    const limit = this.#needed > realizations ? `, and realizations allows ${realizations} in all` : "";
    const stop = this.due === count && count < realizations ? ", so the run has stopped early" : "";
    const advice = limit ? "Raise realizations or targetError." : "Run the spec again to add them.";
    return [`targetError = ${targetError} ${state}${limit}${stop}. ${advice}`];
  }
}
