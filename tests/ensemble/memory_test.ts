import { memoryLimit } from "../../lib/ensemble/memory_limit.ts";
import { assert } from "../support/assert.ts";
import { output } from "../support/process.ts";

const MACHINE = 512e9;
const MEBIBYTE = 2 ** 20;

const limitWith = (variables, files = {}) =>
  memoryLimit({ machineBytes: () => MACHINE, variable: (name) => variables[name], file: (path) => files[path] });

/** As Slurm lays out version 2: the job has the limit, and its task none. */
const VERSION_2 = {
  "/proc/self/cgroup": "0::/slurmstepd.scope/job_7/step_batch/user/task_0\n",
  "/proc/self/mountinfo": "24 1 8:1 / / rw - ext4 /dev/sda1 rw\n" +
    "35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate\n",
  "/sys/fs/cgroup/slurmstepd.scope/memory.max": "max\n",
  "/sys/fs/cgroup/slurmstepd.scope/job_7/memory.max": "2000000000\n",
  "/sys/fs/cgroup/slurmstepd.scope/job_8/memory.max": "1000\n",
  "/sys/fs/cgroup/slurmstepd.scope/job_7/step_batch/user/task_0/memory.max": "max\n",
};

Deno.test("the limit is a Slurm job's, by node or by core, and --mem 0 is the whole node", () => {
  for (
    const [variables, bytes] of [
      [{}, MACHINE],
      [{ SLURM_MEM_PER_NODE: "4096" }, 4096 * MEBIBYTE],
      [{ SLURM_MEM_PER_CPU: "1000", SLURM_CPUS_ON_NODE: "6", SLURM_CPUS_PER_TASK: "3" }, 6000 * MEBIBYTE],
      [{ SLURM_MEM_PER_CPU: "1000", SLURM_CPUS_ON_NODE: "2", SLURM_MEM_PER_NODE: "100" }, 2000 * MEBIBYTE],
      [{ SLURM_MEM_PER_NODE: "0" }, MACHINE],
      [{ SLURM_MEM_PER_NODE: "plenty" }, MACHINE],
      [{ SLURM_MEM_PER_NODE: "9000000" }, MACHINE],
    ]
  ) assert.equal(limitWith(variables).bytes, bytes, JSON.stringify(variables));
});

Deno.test("the limit is the least of the cgroups that hold the process, and says whose it is", () => {
  assert.equal(limitWith({}, VERSION_2).bytes, 2e9);
  assert.match(limitWith({ SLURM_MEM_PER_NODE: "4096" }, VERSION_2).origin, /cgroup/);
  assert.match(limitWith({ SLURM_MEM_PER_NODE: "1024" }, VERSION_2).origin, /--mem/);
});

Deno.test("a cgroup of version 1 counts, also in a container that mounts only its own part", () => {
  const version1 = (root, limits) => ({
    "/proc/self/cgroup": "5:cpu,cpuacct:/other\n4:memory:/docker/abc\n0::/\n",
    "/proc/self/mountinfo": "33 32 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu,cpuacct\n" +
      `36 32 0:33 ${root} /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n`,
    ...Object.fromEntries(
      Object.entries(limits).map(([group, text]) => [`/sys/fs/cgroup/memory${group}/memory.limit_in_bytes`, text]),
    ),
  });
  const none = "9223372036854771712\n";
  assert.equal(limitWith({}, version1("/", { "": none, "/docker/abc": "3000000000\n" })).bytes, 3e9);
  assert.equal(limitWith({}, version1("/docker/abc", { "": "3000000000\n" })).bytes, 3e9);
  assert.equal(limitWith({}, version1("/docker/other", { "": "3000000000\n" })).bytes, MACHINE);
  assert.equal(limitWith({}, version1("/", { "": none })).bytes, MACHINE);
});

Deno.test("a job's memory limits its workers, though each realisation is small", async () => {
  const script = `import { workersInMemory } from "${import.meta.resolve("../../lib/ensemble/memory.ts")}";
    import { resolveStudy } from "${import.meta.resolve("../../lib/spec/study.ts")}";
    console.log(workersInMemory(resolveStudy({ size: [8], disorder: 6 }).points[0]));`;
  const workersIn = async (mebibytes) =>
    Number(await output([Deno.execPath(), "eval", script], { env: { SLURM_MEM_PER_NODE: mebibytes } }));
  assert.equal(await workersIn("100"), 1);
  const workers = await workersIn("1000");
  assert.ok(workers > 1 && workers < 20, `${workers} workers of 50 MB in 1 GB`);
});
