/** The RPC methods. The schema of each both checks its parameters and describes them in `rpc.discover`. */
import { must, v, validate } from "../lib/doors/basics.ts";
import { checkReportOptions, fitCost, fitRun, fitSchema, reportOn, reportSchema } from "../lib/doors/runs.ts";
import { specSchema } from "../lib/doors/specs.ts";
import {
  comparisonSchema,
  comparisonWork,
  diagnosisWork,
  localizationSchema,
  localizationWork,
  modelSchema,
  modelWork,
  resolveStudy,
  runLoad,
  simulationWork,
  spectrumWork,
} from "../lib/doors/work.ts";
import type { Calls, Exchange } from "./calls.ts";
import { checkJob, checkJobLimits, checkSchema } from "./check.ts";
import { checkLimit, CODE, RpcError } from "./errors.ts";
import { exportSchema, exportWork } from "./export.ts";
import { JOB_ID, statusSchema } from "./job_files.ts";
import type { Jobs } from "./jobs.ts";
import { openRpcDocument } from "./openrpc.ts";

export interface Services {
  calls: Calls;
  jobs?: Jobs;
  exchange: Exchange;
}

type ObjectSchema = v.GenericSchema & { entries: Record<string, v.GenericSchema> };

export interface Method {
  summary: string;
  params: ObjectSchema;
  result: v.GenericSchema;
  call(params: unknown, services: Services): unknown;
}

function method<Params extends ObjectSchema>(
  summary: string,
  params: Params,
  result: v.GenericSchema,
  run: (params: v.InferOutput<Params>, services: Services) => unknown,
): Method {
  // Parameters go by name, but some clients send an empty list for none.
  const named = (given: unknown): unknown =>
    given === undefined || (Array.isArray(given) && given.length === 0) ? {} : given;
  return {
    summary,
    params,
    result,
    call: (given, services) => run(validate(params, named(given), "params"), services),
  };
}

function jobsOf({ jobs }: Services): Jobs {
  if (!jobs) throw new RpcError(CODE.unavailable, "This server has no data directory, so it takes no jobs");
  return jobs;
}

const none = v.strictObject({});
const oneSpec = v.omit(specSchema, ["sweep"]);
const byId = v.strictObject({ id: must("a job id, as job.submit returned it", v.pipe(v.string(), v.regex(JOB_ID))) });
const outcome = v.looseObject({
  format: v.number(),
  version: v.string(),
  spec: v.looseObject({}),
  warnings: v.array(v.string()),
});

export const METHODS: Record<string, Method> = {
  "simulate": method(
    "Runs a spec or a sweep, and waits for the result.",
    specSchema,
    outcome,
    (params, { calls, exchange }) =>
      calls.run(exchange, simulationWork(params, calls.workers), "Use job.submit for long runs. "),
  ),

  "spectrum": method(
    "The gap ratio and the entropy of the eigenstates, for a spec or a sweep.",
    specSchema,
    outcome,
    (params, { calls, exchange }) =>
      calls.run(exchange, spectrumWork(params, calls.workers), "Use job.submit with these observables for long runs. "),
  ),

  "model": method(
    "One realisation's fields, energies, centres and couplings.",
    modelSchema,
    outcome,
    ({ realization, ...params }, { calls, exchange }) => calls.run(exchange, modelWork(params, realization)),
  ),

  "compare": method(
    "A method against the full H on the same realisations, for a spec or a sweep.",
    comparisonSchema,
    outcome,
    (params, { calls, exchange }) => calls.run(exchange, comparisonWork(params, calls.workers)),
  ),

  "diagnose": method(
    "Statistics of the kept and discarded couplings, and a verdict.",
    oneSpec,
    outcome,
    (params, { calls, exchange }) => calls.run(exchange, diagnosisWork(params, calls.workers)),
  ),

  "localization": method(
    "The transfer-matrix localisation length.",
    localizationSchema,
    v.looseObject({ length: v.number(), stderr: v.number() }),
    (params, { calls, exchange }) => calls.run(exchange, localizationWork(params)),
  ),

  "job.check": method(
    "All that is wrong with a spec as a job, the keys that it reads, and its estimated time and memory.",
    v.strictObject({ spec: must("an object with the keys of a spec", v.looseObject({})) }),
    checkSchema,
    ({ spec }, { calls }) => checkJob(spec, calls.limits, calls.workers),
  ),

  "job.submit": method(
    "Stores a spec or a sweep as a job, and queues it.",
    specSchema,
    v.object({ id: v.string() }),
    (params, services) => {
      const study = resolveStudy(params);
      const { limits, workers } = services.calls;
      const load = runLoad(study.points, workers);
      const jobs = jobsOf(services);
      checkJobLimits(limits, load);
      checkLimit(limits, "queue", jobs.open + 1, "Try again later. ");
      return { id: jobs.submit(study) };
    },
  ),

  "job.status": method(
    "A job's state and progress.",
    byId,
    statusSchema,
    async ({ id }, services) => {
      const jobs = jobsOf(services);
      await jobs.counted;
      return jobs.status(id);
    },
  ),

  "job.result": method(
    "The result of what a job has finished so far.",
    v.strictObject({ ...byId.entries, ...reportSchema.entries }),
    outcome,
    async ({ id, ...options }, services) => {
      const { statistics, over } = checkReportOptions(options);
      const stored = await jobsOf(services).stored(id);
      const run = statistics ? stored.withStatistics(statistics) : stored;
      const { values, bytes } = runLoad(run.study.points, 1);
      if (run.study.spec.statistics) checkLimit(services.calls.limits, "memoryBytes", bytes);
      services.calls.reserve(services.exchange, values);
      return await reportOn(run, { over });
    },
  ),

  "job.fit": method(
    "The laws of growth and decay, fitted to what a job has finished so far.",
    v.strictObject({ ...byId.entries, ...fitSchema.entries }),
    outcome,
    async ({ id, ...options }, services) => {
      const stored = await jobsOf(services).stored(id);
      const load = { ...fitCost(stored), values: runLoad(stored.study.points, 1).values };
      return await services.calls.run(services.exchange, {
        load,
        run: ({ signal }) => fitRun(stored, options, signal),
      });
    },
  ),

  "job.export": method(
    "What a job has finished so far as a file, in base64: its averages, its realisations, or a figure.",
    v.strictObject({ ...byId.entries, ...exportSchema.entries }),
    v.object({ mediaType: v.string(), base64: v.string(), warnings: v.array(v.string()) }),
    async ({ id, ...wanted }, services) => {
      const jobs = jobsOf(services);
      return await services.calls.export(
        services.exchange,
        exportWork(await jobs.stored(id), jobs.directoryOf(id), wanted),
      );
    },
  ),

  "job.cancel": method(
    "Stops a job, and keeps what it has finished.",
    byId,
    statusSchema,
    ({ id }, services) => jobsOf(services).cancel(id),
  ),

  "job.delete": method(
    "Stops a job, and removes its files.",
    byId,
    v.object({ id: v.string(), deleted: v.boolean() }),
    async ({ id }, services) => {
      await jobsOf(services).delete(id);
      return { id, deleted: true };
    },
  ),

  "job.list": method(
    "The status of every job, oldest first.",
    none,
    v.array(statusSchema),
    async (_, { jobs }) => await jobs?.counted.then(() => jobs.list()) ?? [],
  ),

  "rpc.discover": method(
    "This OpenRPC document.",
    none,
    v.looseObject({ openrpc: v.string() }),
    () => openRpcDocument(METHODS),
  ),
};
