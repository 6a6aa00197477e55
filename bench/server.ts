/** Loads a server in another process: 50 clients make small calls while a long job runs. It needs Linux's /proc. */
import { simulate, type SpecInput } from "../mod.ts";
import { countOf, lbit, printHardware, printTable, short } from "./measure.ts";

const CLIENTS = 50;
const data = await Deno.makeTempDir();
const [program, ...args] = lbit(`serve --port 0 --data ${data}`);
const specs = Array.from({ length: 100 }, (_, seed): SpecInput => ({ size: [8], disorder: 6, realizations: 2, seed }));
const answers = (await Array.fromAsync(specs, (spec) => simulate(spec))).map((result) => JSON.stringify(result));

const server = new Deno.Command(program, { args, stderr: "piped" }).spawn();
const address = Promise.withResolvers<string>();
const log = server.stderr.pipeThrough(new TextDecoderStream()).pipeTo(
  new WritableStream({ write: (text) => text.match(/http:\S+/)?.forEach(address.resolve) }),
);
const url = await address.promise;

async function call(method: string, params: object): Promise<Record<string, unknown>> {
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
  return (await (await fetch(`${url}/rpc`, { method: "POST", headers: { "content-type": "application/json" }, body }))
    .json()).result;
}

async function load(count: number): Promise<string[]> {
  const waits: number[] = [];
  const start = performance.now();
  let sent = 0;
  let right = 0;
  let peak = 0;
  const client = async (): Promise<void> => {
    while (sent < count) {
      const k = sent++ % specs.length;
      const result = await call("simulate", specs[k]).catch(() => null);
      if (JSON.stringify(result) === answers[k]) right++;
    }
  };
  const watch = async (): Promise<void> => {
    for (; sent < count; await new Promise((resolve) => setTimeout(resolve, 10))) {
      const before = performance.now();
      await (await fetch(`${url}/health`)).json();
      waits.push(performance.now() - before);
      peak = Math.max(
        peak,
        Number(/VmRSS:\s*(\d+)/.exec(Deno.readTextFileSync(`/proc/${server.pid}/status`))![1]) / 1024,
      );
    }
  };
  await Promise.all([watch(), ...Array.from({ length: CLIENTS }, client)]);
  if (right < count) Deno.exitCode = 1;
  const percentile = waits.sort((a, b) => a - b)[Math.floor(0.99 * waits.length)];
  return [count, count - right, 1000 * count / (performance.now() - start), percentile, peak].map(short);
}

printHardware();
const job = await call("job.submit", { size: [48], disorder: 6, observables: ["qfi"], realizations: 1e5 });
// The heaps of the job's own workers grow to their working size first, which would otherwise be counted against the calls.
while (Number((await call("job.status", job)).done) < countOf(250, 1)) {
  await new Promise((resolve) => setTimeout(resolve, 500));
}
printTable(["calls", "lost or wrong", "calls a second", "`/health` p99, ms", "server's peak MB"], [
  await load(countOf(2000, 60)),
  await load(countOf(20000, 60)),
]);
console.log(`The job is ${(await call("job.status", job)).state}.`);
server.kill("SIGTERM");
await Promise.all([server.status, log]);
await Deno.remove(data, { recursive: true });
