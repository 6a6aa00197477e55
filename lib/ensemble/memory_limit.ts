/** The memory that this process may use, as far as its permissions let it find out. It never prompts for one. */

export interface MemoryLimit {
  bytes: number;
  /** Who sets it, if not the machine, and how to get more: a sentence for an error. */
  origin?: string;
}

/** Each gives undefined for what is absent or forbidden. */
export interface Surroundings {
  machineBytes(): number | undefined;
  variable(name: string): string | undefined;
  file(path: string): string | undefined;
}

/** What is assumed where the process may not ask. */
const ASSUMED_BYTES = 16e9;
/** Slurm's unit. */
const MEBIBYTE = 2 ** 20;

function ifAllowed<T>(permission: Deno.PermissionDescriptor, ask: () => T): T | undefined {
  try {
    return Deno.permissions.querySync(permission).state === "granted" ? ask() : undefined;
  } catch {
    // The file may not exist; and Deno opens /proc and /sys only under --allow-all, whatever the query says.
    return undefined;
  }
}

const PROCESS: Surroundings = {
  machineBytes: () => ifAllowed({ name: "sys", kind: "systemMemoryInfo" }, () => Deno.systemMemoryInfo().total),
  variable: (variable) => ifAllowed({ name: "env", variable }, () => Deno.env.get(variable)),
  file: (path) => ifAllowed({ name: "read", path }, () => Deno.readTextFileSync(path)),
};

/** Whatever is no positive number, such as a cgroup's "max" or Slurm's `--mem 0`, sets no limit. */
const limitOf = (bytes: number): number => bytes > 0 ? bytes : Infinity;

function slurmBytes({ variable }: Surroundings): number {
  const cores = Number(variable("SLURM_CPUS_ON_NODE") ?? variable("SLURM_CPUS_PER_TASK") ?? 1);
  const stated = [Number(variable("SLURM_MEM_PER_NODE")), cores * Number(variable("SLURM_MEM_PER_CPU"))];
  // A job has only one of the two, but may inherit the other from the job that submitted it. The larger refuses less.
  return limitOf(MEBIBYTE * Math.max(...stated.filter(Number.isFinite).map(limitOf)));
}

/** For version 1 and version 2: the process's group, the mounts of its hierarchy, and the file of a group's limit. */
const CGROUPS = [
  {
    group: /^\d+:(?:[^:\n]*,)?memory(?:,[^:\n]*)?:(.*)$/m,
    mounts: /^(?:\S+ ){3}(\S+) (\S+) .* - cgroup \S+ \S*\bmemory\b/gm,
    name: "memory.limit_in_bytes",
  },
  { group: /^0::(.*)$/m, mounts: /^(?:\S+ ){3}(\S+) (\S+) .* - cgroup2 /gm, name: "memory.max" },
];

const stepsOf = (path: string): string[] => path.split("/").filter((step) => step !== "");

/** The least limit of the process's group and of those above it: Slurm limits the job, and runs a task further down. */
function cgroupBytes({ file }: Surroundings): number {
  const groups = file("/proc/self/cgroup") ?? "";
  const mounted = file("/proc/self/mountinfo") ?? "";
  let least = Infinity;
  for (const { group, mounts, name } of CGROUPS) {
    const path = group.exec(groups)?.[1];
    if (path === undefined) continue;
    const steps = stepsOf(path);
    for (const [, root, mountPoint] of mounted.matchAll(mounts)) {
      // A container mounts only the part of the hierarchy from `root` down.
      const hidden = stepsOf(root);
      if (hidden.some((step, k) => step !== steps[k])) continue;
      for (let depth = hidden.length; depth <= steps.length; depth++) {
        const text = file([mountPoint, ...steps.slice(hidden.length, depth), name].join("/"));
        least = Math.min(least, limitOf(Number(text)));
      }
    }
  }
  return least;
}

/** The least of the machine's memory, a Slurm job's and a cgroup's. */
export function memoryLimit(surroundings: Surroundings = PROCESS): MemoryLimit {
  const limits: MemoryLimit[] = [
    { bytes: surroundings.machineBytes() || ASSUMED_BYTES },
    { bytes: slurmBytes(surroundings), origin: "The limit is the Slurm job's: ask for more with --mem." },
    { bytes: cgroupBytes(surroundings), origin: "The limit is set by the cgroup of this job or container." },
  ];
  return limits.reduce((least, limit) => limit.bytes < least.bytes ? limit : least);
}
