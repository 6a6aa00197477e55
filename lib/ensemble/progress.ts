import type { Cost, Stage } from "../solvers/cost.ts";
import type { Advance } from "../support/tasks.ts";

/** How far a run has come. */
export interface Progress {
  /** Realisations finished, and in all. Under a `targetError` the total is an estimate, which changes. */
  done: number;
  total: number;
  /** From 0 to 1. It also moves inside a large realisation. */
  fraction: number;
  /** Under a `targetError`: the largest standard error at the last check. */
  error?: number;
  /** That the target is out of reach, as soon as that shows. */
  warning?: string;
}

export type TargetProgress = Pick<Progress, "error" | "warning">;

/** Some realisations in work. */
export interface Batch {
  /** For one that is alone: how far a stage of it has come. */
  advance: Advance;
  finish(): void;
}

/** Turns the stages and realisations that are finished into a share of the estimated time. */
export class Meter {
  #done = 0;
  #secondsDone = 0;
  #target: TargetProgress = {};

  /** `isOpen` tells that the total may still rise when all of it is done. */
  constructor(
    private total: number,
    private seconds: number,
    private isOpen: boolean,
    readonly report?: (progress: Progress) => void,
  ) {}

  #add(seconds: number): void {
    this.#secondsDone += seconds;
    const share = this.#done === this.total ? 1 : this.#secondsDone / this.seconds;
    const fraction = Math.min(share, this.isOpen ? 0.99 : 1);
    this.report?.({ done: this.#done, total: this.total, fraction, ...this.#target });
  }

  /** Adds to the work that is expected, or takes from it. */
  revise(count: number, seconds: number, { error, warning }: TargetProgress): void {
    this.total += count;
    this.seconds += seconds;
    this.#target = { ...(error !== undefined && { error }), ...(warning && { warning }) };
    if (this.#done === this.total) this.isOpen = false;
    this.#add(0);
  }

  begin(count: number, cost: Cost): Batch {
    const reached = new Map<string, number>();
    let counted = 0;
    return {
      advance: (stage, share): void => {
        // A stage may run again, as the orbitals do in each Hartree-Fock step; and the last bit is kept for the end.
        const gain = Math.max(0, share - (reached.get(stage) ?? 0));
        const seconds = 0.99 * gain * (cost.stages[stage as Stage] ?? 0);
        reached.set(stage, (reached.get(stage) ?? 0) + gain);
        counted += seconds;
        this.#add(seconds);
      },
      finish: (): void => {
        this.#done += count;
        this.#add(count * cost.seconds - counted);
      },
    };
  }
}
