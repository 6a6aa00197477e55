/** The server's limits. Each is an option of `createServer` and a flag of `lbit serve`. */
import { InputError, invalid, show, suggest } from "../lib/doors/basics.ts";

export const LIMITS = {
  bodyBytes: { flag: "max-body-bytes", value: 16_000_000, help: "the size of a request" },
  nesting: { flag: "max-nesting", value: 16, help: "the depth of its JSON" },
  batch: { flag: "max-batch", value: 100, help: "the calls in a batch" },
  queue: { flag: "max-queue", value: 500, help: "unfinished calls, and likewise unfinished jobs" },
  resultValues: { flag: "max-result-values", value: 6_000_000, help: "the numbers in one response" },
  memoryBytes: { flag: "max-memory-bytes", value: 4_000_000_000, help: "the estimated memory of a call or job" },
  callSeconds: { flag: "max-call-seconds", value: 120, help: "the seconds of work in a call" },
  jobSeconds: { flag: "max-job-seconds", value: 10_000_000, help: "the estimated work of a job, on one core" },
};

export type LimitName = keyof typeof LIMITS;
export type Limits = Record<LimitName, number>;

export function resolveLimits(given: Partial<Limits> = {}): Limits {
  const names = Object.keys(LIMITS) as LimitName[];
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(LIMITS, name));
  if (unknown) throw new InputError(unknown, `unknown limit ${show(unknown)}. ${suggest(unknown, names)}`);
  const bad = names.find((name) => given[name] !== undefined && !(given[name] > 0));
  if (bad) throw invalid(LIMITS[bad].flag, "a number above 0", given[bad]);
  return Object.fromEntries(names.map((name) => [name, given[name] ?? LIMITS[name].value])) as Limits;
}
