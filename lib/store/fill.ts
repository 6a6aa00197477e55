/** Computes realisations, and appends each to a data file as soon as it exists. */
import { Engine, type RunOptions } from "../ensemble/engine.ts";
import { type Sample, sampleJob } from "../ensemble/measure.ts";
import type { Spec } from "../spec/spec.ts";
import { resolveStudy } from "../spec/study.ts";
import { messageOf } from "../support/errors.ts";
import { Catalogue } from "./catalogue.ts";
import { DataWriter } from "./data_file.ts";
import { encodeFrame, MANIFEST_POINT, omissionFlags } from "./frame.ts";
import { pointIdentity } from "./growth.ts";
import { editionAt, encodeManifest, GROWN_FORMAT, knowing, type Manifest } from "./manifest.ts";
import { type Counts, type Pending, pendingWork } from "./pending.ts";
import type { StoredPlan } from "./prepare.ts";
import { type Shard, shardLabel } from "./shards.ts";

function openingFrame(manifest: Manifest): Uint8Array {
  const header = { run: manifest.id, point: MANIFEST_POINT, realization: 0, flags: 0 };
  return encodeFrame(header, new TextEncoder().encode(encodeManifest(manifest)));
}

/** One new data file of a planned run. */
export class Recorder {
  readonly #writer: DataWriter;
  readonly #identities: string[];

  /** `specs` are those of the work to come. Each lists its observables in the order of the manifest. */
  constructor(readonly plan: StoredPlan, shard: Shard, specs: Spec[]) {
    const { manifest, path } = plan.contents;
    const omits = specs.some(({ observables }) => observables.length < manifest.spec.observables.length);
    this.#identities = resolveStudy(manifest.spec).points.map(pointIdentity);
    const editions = specs.map((spec) => editionAt(manifest, spec));
    this.#writer = new DataWriter(
      path,
      openingFrame(knowing(omits ? { ...manifest, format: GROWN_FORMAT } : manifest, editions)),
      shardLabel(plan.study, shard),
    );
  }

  /** Yields the samples of some work in the order of its realisations, and stores them in the order of their arrival. */
  record(engine: Engine, work: Pending): AsyncGenerator<Sample> {
    const { manifest, path } = this.plan.contents;
    const point = this.#identities.indexOf(pointIdentity(work.spec));
    const { id: run, spec: edition } = editionAt(manifest, work.spec);
    const omissions = omissionFlags(edition.observables, work.spec.observables);
    return engine.each(sampleJob, work, work.indices, (realization, { values, flags }) => {
      const header = { run, point, realization, flags: flags + omissions };
      try {
        this.#writer.append(encodeFrame(header, new Uint8Array(values.buffer)));
      } catch (cause) {
        throw new Error(
          `cannot write to ${path}: ${messageOf(cause)}. What is stored is safe, and the same command resumes.`,
          { cause },
        );
      }
    });
  }

  [Symbol.dispose](): void {
    this.#writer[Symbol.dispose]();
  }
}

/** Computes and stores what a shard lacks of the first realisations of each point. */
export async function fillUpTo(plan: StoredPlan, ends: Counts, shard: Shard, options: RunOptions): Promise<void> {
  const { study, contents } = plan;
  const stored = await Catalogue.scan(study, [contents], shard);
  const workloads = pendingWork(stored, shard, contents.manifest.spec.observables, ends);
  using recorder = new Recorder(plan, shard, workloads.map(({ spec }) => spec));
  using engine = new Engine(options, workloads);
  for (const work of workloads) for await (const _ of recorder.record(engine, work)) continue;
}
