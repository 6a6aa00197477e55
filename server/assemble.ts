import { invalid, messageOf } from "../lib/doors/basics.ts";
import { workerCount } from "../lib/doors/work.ts";
import { Calls } from "./calls.ts";
import { Guards } from "./guards.ts";
import { type Hono, httpApp } from "./http.ts";
import { Jobs } from "./jobs.ts";
import { type Limits, resolveLimits } from "./limits.ts";
import { METHODS } from "./methods.ts";

/** How a server is set up. */
export interface ServerOptions {
  /** The directory of the jobs. Without it, jobs are refused. */
  data?: string;
  /** The bearer token that calls must carry. Without it, only requests to a loopback name are answered. */
  token?: string;
  /** The origins whose web pages may call. */
  allowedOrigins?: string[];
  /** Whether to serve the web page at `/`, as `lbit serve` does. */
  page?: boolean;
  /** The threads for quick calls, for long calls and for jobs, each. */
  workers?: number;
  limits?: Partial<Limits>;
  /** Takes one line for each call; by default nothing is logged. */
  log?(line: string): void;
}

/** The routes `POST /rpc` and `GET /health`, and the way to stop the work behind them. */
export interface Server {
  app: Hono;
  /** Stops all work. Unfinished jobs resume when a server next starts on the same directory. */
  close(): Promise<void>;
}

/** A server whose stored jobs wait for `resume`. `workerUrl` replaces the workers' program. */
export function assemble(options: ServerOptions, workerUrl?: string): Server & { resume(): void } {
  const limits = resolveLimits(options.limits);
  const workers = workerCount(options);
  const guards = new Guards(options.token, options.allowedOrigins ?? [], options.page);
  const log = (line: string): void => options.log?.(`${new Date().toISOString()} ${line}`);
  const calls = new Calls(limits, workers, workerUrl);
  let jobs: Jobs | undefined;
  try {
    if (options.data !== undefined) jobs = new Jobs(options.data, workers, log, workerUrl);
  } catch (error) {
    throw invalid("data", `a directory that can be read (${messageOf(error)})`, options.data);
  }
  const app = httpApp({
    guards,
    limits,
    log,
    methodsFor(signal) {
      const services = { calls, jobs, exchange: { signal, values: 0 } };
      return (name) => Object.hasOwn(METHODS, name) ? (params) => METHODS[name].call(params, services) : undefined;
    },
  });
  return {
    app,
    resume: () => jobs?.advance(),
    async close(): Promise<void> {
      calls.close();
      await jobs?.close();
    },
  };
}
