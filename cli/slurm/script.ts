/** The shell script that each task of an array runs. */
import type { Study } from "../../lib/doors/specs.ts";
import { arrayText, type JobArray } from "./arrays.ts";
import type { Launch } from "./launch.ts";

export interface Submission {
  /** Absolute. */
  directory: string;
  spec: Study["spec"];
  /** The number of shards in the whole run. */
  count: number;
  /** Under a target: how many realisations each point is to have. */
  upTo?: number[];
  launch: Launch;
}

/** Slurm limits the size of a script, so a longer spec is read from the stored run instead. */
const MOST_SPEC_LENGTH = 100_000;

const quote = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function environmentLines({ variables, downloads }: Launch): string {
  return [
    "export DENO_NO_UPDATE_CHECK=1",
    ...Object.entries(variables).map(([name, value]) => `export ${name}=${quote(value)}`),
    "",
    "# Deno's databases are unsafe to share between nodes, so each task has its own. Only the downloads are shared.",
    "cache=$(mktemp -d) || exit",
    `trap 'rm -rf "$cache"' EXIT`,
    'export DENO_DIR="$cache"',
    ...downloads.map((folder) => `ln -s ${quote(folder)} "$cache/"`),
  ].join("\n");
}

function runLines({ directory, spec, count, upTo, launch }: Submission, offset: number): string {
  const json = JSON.stringify(spec);
  const shard = offset === 0 ? "$SLURM_ARRAY_TASK_ID" : `$((SLURM_ARRAY_TASK_ID + ${offset}))`;
  return `$without_usr1 ${launch.command.map(quote).join(" ")} run \\
  --out ${quote(directory)} \\
  --shard "${shard}/${count}"${upTo ? ` --up-to ${upTo.join()}` : ""} \\
  --workers "\${SLURM_CPUS_PER_TASK:-\${SLURM_CPUS_ON_NODE:-1}}" \\
  ${
    json.length > MOST_SPEC_LENGTH
      ? `-n ${spec.realizations} >/dev/null &`
      : `- >/dev/null <<'SPEC' &\n${json}\nSPEC`
  }`;
}

/** No path enters an #SBATCH line, where quoting follows other rules than the shell's. */
export function jobScript(submission: Submission, array: JobArray): string {
  return `#!/bin/sh
#SBATCH --job-name=lbit
#SBATCH --array=${arrayText(array)}
trap 'exit 143' INT TERM USR1 USR2
${environmentLines(submission.launch)}

# Deno reserves far more address space than it uses, and Slurm copies the soft limit from the login node.
ulimit -S -v "$(ulimit -H -v)"

# Deno opens its debugger at USR1, which "scancel --full" sends to every process. So only this script is to hear that
# signal, and it stops the task by TERM. An env from before GNU coreutils 8.31 cannot block a signal. The nice
# changes nothing, but without it env would take a path with "=" in it for a variable.
without_usr1='env --block-signal=USR1 nice -n 0'
$without_usr1 true 2>/dev/null || without_usr1=

${runLines(submission, array.offset)}
task=$!

# A signal also ends the wait, so it is repeated until the task has stopped.
trap 'kill "$task" 2>/dev/null' INT TERM USR1 USR2
while wait "$task"; status=$?; kill -0 "$task" 2>/dev/null; do :; done

case $status:$(ulimit -v) in
  *:unlimited | 0:* | 2:* | 130:* | 138:* | 140:* | 143:*) ;;
  *) echo "lbit: this task failed under a hard ulimit -v of $(ulimit -v) kB, which may be why: Deno needs about" \\
    "70 GB of address space, though it uses little of it. If the limit grows with the job's memory (VSizeFactor)," \\
    "ask for more with --mem. Otherwise ask the cluster's administrators to limit memory by cgroups instead." >&2 ;;
esac
exit "$status"
`;
}
