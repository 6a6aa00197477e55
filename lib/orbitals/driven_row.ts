/** One particle under a drive, followed on as many sites as it reaches. */
import { withScratch } from "../kernel/wasm.ts";
import type { Drive } from "../linalg/drive_steps.ts";
import { DrivenState } from "../linalg/driven.ts";
import { Supports } from "../linalg/supports.ts";
import type { SymmetricMatrix } from "../linalg/symmetric.ts";
import type { Row } from "../support/sparse.ts";

/** The h(t) of (47). */
export interface DrivenBody {
  oneBody: SymmetricMatrix;
  fields: Float64Array;
  drive: Drive;
}

export interface Path {
  sites: Int32Array;
  /** The state at each stop from the start on, its parts alternating real and imaginary. */
  states: Float64Array[];
  /** As in `DrivenState`. */
  centre: number;
}

export class Follower {
  readonly #supports: Supports;
  /** The steps from the start's sites to the rim. It follows what the last states needed. */
  #margin = 2;

  /** `floor` is the most amplitude that may reach the rim. */
  constructor(readonly body: DrivenBody, readonly floor: number) {
    this.#supports = new Supports(body.oneBody.bonds);
  }

  /** Null if it reaches the rim. */
  #within({ index, value }: Row, periods: number, stops: number): Path | null {
    const { oneBody, fields, drive } = this.body;
    const { sites } = this.#supports.around(index, Math.ceil(this.#margin));
    const { matrix, rim } = this.#supports.restrict(oneBody);
    const driven = new Float64Array(sites.length).map((_, k) => fields[sites[k]]);
    const state = new DrivenState({ ...matrix, driven }, drive);
    const psi = state.vector();
    value.forEach((amplitude, k) => psi[2 * k] = amplitude);
    const states = [psi.slice()];
    for (let stop = 0; stop < stops; stop++) {
      state.advance(periods * stop / stops, periods * (stop + 1) / stops);
      if (rim.some((k) => Math.abs(psi[2 * k]) + Math.abs(psi[2 * k + 1]) > this.floor)) return null;
      states.push(psi.slice());
    }
    return { sites, states, centre: state.centre };
  }

  /** From a real state at t = 0, over some periods, with evenly spaced stops. */
  follow(start: Row, periods: number, stops: number): Path {
    for (this.#margin *= 0.99;; this.#margin = 1.1 * this.#margin + 1) {
      const path = withScratch(() => this.#within(start, periods, stops));
      if (path) return path;
    }
  }
}
