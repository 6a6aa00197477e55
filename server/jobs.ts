import { join } from "node:path";
import { InputError, messageOf } from "../lib/doors/basics.ts";
import { completeRun, expectedCount, planRun, prepareRun, storedCount, StoredRun, titleOf } from "../lib/doors/runs.ts";
import type { Study } from "../lib/doors/specs.ts";
import { POOL, Pool, type PooledOptions } from "../lib/doors/work.ts";
import { CODE, RpcError } from "./errors.ts";
import { type JobStatus, loadJobs, saveStatus } from "./job_files.ts";

const isOpen = ({ state }: JobStatus): boolean => state === "queued" || state === "running";

const expectedTotal = (points: Study["points"]): number => points.reduce((sum, spec) => sum + expectedCount(spec), 0);

/** Runs stored jobs one at a time, oldest first, each on all the workers. */
export class Jobs {
  readonly #jobs = new Map<string, JobStatus>();
  readonly #pool: Pool;
  #current?: { job: JobStatus; stop: AbortController; ended: Promise<void> };
  #closed = false;
  /** Settles once each job that was found on disk has its true count. */
  readonly counted: Promise<unknown>;

  constructor(readonly data: string, workers: number, readonly log: (line: string) => void, workerUrl?: string) {
    this.#pool = new Pool(workers, workerUrl);
    for (const job of loadJobs(data)) this.#jobs.set(job.id, isOpen(job) ? { ...job, state: "queued" } : job);
    const stale = [...this.#jobs.values()].filter((job) => isOpen(job) || job.title === undefined);
    this.counted = Promise.all(stale.map((job) => this.#recount(job)));
  }

  /** A server that is killed leaves the count that a job began with, and an older one has saved no title. */
  async #recount(job: JobStatus): Promise<void> {
    try {
      const plan = planRun(join(this.data, job.id), {});
      job.title = titleOf(plan.study);
      if (job.state !== "done") job.done = Math.max(await storedCount(plan), job.done);
    } catch (error) {
      this.log(`job ${job.id} cannot be read: ${JSON.stringify(messageOf(error))}`);
    }
  }

  get open(): number {
    return this.list().filter(isOpen).length;
  }

  list(): JobStatus[] {
    return [...this.#jobs.values()].map((job) => ({ ...job }));
  }

  /** Only an id that this server made, or found on its disk, ever becomes a path. */
  #find(id: string): JobStatus {
    const job = this.#jobs.get(id);
    if (!job) throw new RpcError(CODE.unknownJob, "There is no job with this id", { key: "id" });
    return job;
  }

  status(id: string): JobStatus {
    return { ...this.#find(id) };
  }

  /** The job is on disk before its id is returned. */
  submit(study: Study): string {
    const { spec, points } = study;
    const id = crypto.randomUUID();
    const total = expectedTotal(points);
    const job: JobStatus = {
      id,
      state: "queued",
      done: 0,
      total,
      submitted: new Date().toISOString(),
      title: titleOf(study),
    };
    try {
      prepareRun(join(this.data, id), spec);
      saveStatus(this.data, job);
    } catch (error) {
      this.log(`cannot store a job: ${JSON.stringify(messageOf(error))}`);
      throw new RpcError(CODE.unavailable, "The server cannot write to its data directory");
    }
    this.#jobs.set(id, job);
    this.advance();
    return id;
  }

  directoryOf(id: string): string {
    return join(this.data, this.#find(id).id);
  }

  stored(id: string): Promise<StoredRun> {
    // The store's messages name its directory, so they must not pass as errors of the client's input.
    return StoredRun.open(this.directoryOf(id)).catch((error) => Promise.reject(new Error(messageOf(error))));
  }

  /** What a cancelled job has stored stays readable. */
  async cancel(id: string): Promise<JobStatus> {
    const job = this.#find(id);
    if (!isOpen(job)) return { ...job };
    job.state = "cancelled";
    await this.counted;
    if (this.#current?.job === job) {
      this.#current.stop.abort();
      await this.#current.ended;
    }
    saveStatus(this.data, job);
    return { ...job };
  }

  async delete(id: string): Promise<void> {
    const job = this.#find(id);
    await this.cancel(id).catch(() => {});
    if (this.#jobs.delete(job.id)) await Deno.remove(join(this.data, job.id), { recursive: true });
  }

  /** Starts the next job, unless one is running. */
  advance(): void {
    const job = this.#jobs.values().find(({ state }) => state === "queued");
    const stop = new AbortController();
    if (this.#current || this.#closed || !job) return;
    const ended = this.#run(job, stop.signal).finally(() => {
      this.#current = undefined;
      this.advance();
    });
    this.#current = { job, stop, ended };
  }

  async #run(job: JobStatus, signal: AbortSignal): Promise<void> {
    job.state = "running";
    let started = false;
    try {
      const plan = prepareRun(join(this.data, job.id), {});
      job.total = expectedTotal(plan.study.points);
      job.done = await storedCount(plan);
      started = true;
      let seen = 0;
      const options: PooledOptions = {
        signal,
        [POOL]: this.#pool,
        onProgress({ done, total }): void {
          // The count starts anew when a run with a target has filled its gaps.
          job.done += done < seen ? done : done - seen;
          job.total = job.done + total - done;
          seen = done;
        },
      };
      await completeRun(plan, options);
      if (!signal.aborted) {
        job.state = "done";
        job.total = job.done;
      }
    } catch (error) {
      if (!signal.aborted) {
        job.state = "failed";
        job.error = started && error instanceof InputError
          ? error.message
          : "The job failed on the server, whose log has the cause";
        this.log(`job ${job.id} failed: ${JSON.stringify(messageOf(error))}`);
      }
    }
    try {
      saveStatus(this.data, job);
    } catch (error) {
      this.log(`job ${job.id}: its state cannot be saved: ${JSON.stringify(messageOf(error))}`);
    }
  }

  /** Stops the running job without ending it: it resumes at the next start. */
  async close(): Promise<void> {
    this.#closed = true;
    this.#current?.stop.abort();
    await this.#current?.ended;
    this.#pool.close();
  }
}
