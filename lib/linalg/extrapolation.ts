/** Anderson's acceleration of an iteration x → x + r(x): the point whose residual the last few steps predict to be least. */
import { dot } from "../support/sparse.ts";

/** The steps that are remembered. */
const MEMORY = 5;
/** A change of the residual is not used if less than this share of it is new. */
const LEAST_NEW = 1e-5;

/** x + r, and r. Both are linear in x near a fixed point, so steps can be combined. */
interface Step {
  image: Float64Array;
  residual: Float64Array;
}

function subtract(from: Step, scale: number, { image, residual }: Step): void {
  for (let k = 0; k < image.length; k++) {
    from.image[k] -= scale * image[k];
    from.residual[k] -= scale * residual[k];
  }
}

const copyOf = ({ image, residual }: Step): Step => ({ image: image.slice(), residual: residual.slice() });

/** Takes from a step's residual its parts along some orthogonal others. */
function project(step: Step, others: Step[]): Step {
  for (const other of others) {
    subtract(step, dot(step.residual, other.residual) / dot(other.residual, other.residual), other);
  }
  return step;
}

export class Extrapolation {
  /** The latest first. */
  #steps: Step[] = [];

  record(x: Float64Array, residual: Float64Array): void {
    this.#steps = [{ image: x.map((value, k) => value + residual[k]), residual }, ...this.#steps.slice(0, MEMORY)];
  }

  forget(): void {
    this.#steps = [];
  }

  /** By least squares over the differences between the steps, which Gram and Schmidt's method makes orthogonal. */
  next(): Float64Array {
    const differences: Step[] = [];
    for (let k = 1; k < this.#steps.length; k++) {
      const difference = copyOf(this.#steps[k - 1]);
      subtract(difference, 1, this.#steps[k]);
      const before = dot(difference.residual, difference.residual);
      project(difference, differences);
      if (dot(difference.residual, difference.residual) > LEAST_NEW ** 2 * before) differences.push(difference);
    }
    return project(copyOf(this.#steps[0]), differences).image;
  }
}
