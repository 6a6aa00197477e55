import { createHash } from "node:crypto";
import {
  compare,
  type Comparison,
  type Fit,
  fit,
  type FitOptions,
  readRealizations,
  type Result,
  runStored,
  type SpecInput,
  type StoredRealization,
} from "../mod.ts";

/** Runs specs with one seed, and keeps each outcome in a directory named by its spec. */
export class Runs {
  constructor(readonly directory: string, readonly quick: boolean) {}

  /** All of a list, or in a quick run its first two. */
  some<T>(list: T[]): T[] {
    return this.quick ? list.slice(0, 2) : list;
  }

  /** The spec as it is run. */
  spec(spec: SpecInput): SpecInput {
    if (!this.quick) return { seed: 1, ...spec };
    const most = spec.size.length === 1 ? 16 : 4;
    return { seed: 1, ...spec, size: spec.size.map((length) => Math.min(length, most)), realizations: 3 };
  }

  #path(spec: SpecInput): string {
    return `${this.directory}/${
      createHash("sha256").update(JSON.stringify(this.spec(spec))).digest("hex").slice(0, 16)
    }`;
  }

  run(spec: SpecInput): Promise<Result> {
    return runStored(this.#path(spec), this.spec(spec)) as Promise<Result>;
  }

  /** The values of each realisation. */
  async realizations(spec: SpecInput): Promise<StoredRealization["observables"][]> {
    await this.run(spec);
    return await Array.fromAsync(readRealizations(this.#path(spec)), ({ observables }) => observables);
  }

  async fit(spec: SpecInput, options: FitOptions): Promise<Fit[]> {
    await this.run(spec);
    return (await fit(this.#path(spec), options)).points[0].fits;
  }

  async compare(spec: SpecInput): Promise<Comparison> {
    const path = `${this.#path(spec)}.json`;
    const kept = await Deno.readTextFile(path).then(JSON.parse).catch(() => null);
    if (kept) return kept;
    const found = await compare(this.spec(spec));
    await Deno.mkdir(this.directory, { recursive: true });
    await Deno.writeTextFile(path, JSON.stringify(found));
    return found;
  }
}
