/** A one-node Slurm cluster on loopback, with a private configuration. */
import { hostname, userInfo } from "node:os";
import { execute, start, until } from "../support/process.ts";

function freePorts() {
  using first = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  using second = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return [first.addr.port, second.addr.port];
}

/** `settings` are more lines for slurm.conf, and `mebibytes` is the memory of the node. */
export async function startCluster(path, settings = [], mebibytes = 64000) {
  const [controller, node] = freePorts();
  const { username } = userInfo();
  const env = { SLURM_CONF: `${path}/slurm.conf` };
  await Deno.writeTextFile(
    env.SLURM_CONF,
    `ClusterName=lbit
SlurmctldHost=${hostname().split(".")[0]}(127.0.0.1)
SlurmctldPort=${controller}
SlurmdPort=${node}
SlurmUser=${username}
SlurmdUser=${username}
AuthType=auth/none
CredType=cred/none
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=${path}
SlurmdSpoolDir=${path}/spool
SlurmctldPidFile=${path}/slurmctld.pid
SlurmdPidFile=${path}/slurmd.pid
SlurmctldLogFile=${path}/slurmctld.log
SlurmdLogFile=${path}/slurmd.log
ReturnToService=2
NodeName=node NodeAddr=127.0.0.1 NodeHostname=${hostname().split(".")[0]} CPUs=4 RealMemory=${mebibytes}
PartitionName=main Nodes=node Default=YES State=UP
${settings.join("\n")}
`,
  );
  const options = { env, stdout: "null", stderr: "null" };
  const daemons = [
    start(["/usr/sbin/slurmctld", "-D"], options),
    start(["/usr/sbin/slurmd", "-D", "-N", "node"], options),
  ];
  const ask = async (...command) => (await execute(command, { env })).stdout.trim();
  const drained = () => until(async () => await ask("squeue", "-h") === "", 200);
  const stop = async () => {
    for (const daemon of daemons) {
      daemon.kill("SIGKILL");
      await daemon.status;
    }
  };
  await until(async () => await ask("sinfo", "-h", "-o", "%t") === "idle", 200).catch(async (error) => {
    await stop();
    throw error;
  });
  return {
    env,
    ask,
    drained,
    // Tasks outlive their daemons, so those of a test that failed are cancelled first.
    async [Symbol.asyncDispose]() {
      await ask("scancel", "--user", username);
      await drained().finally(stop);
    },
  };
}

/** What the tasks have logged in a run's directory. */
export function logsOf(directory) {
  const names = [...Deno.readDirSync(directory)].map(({ name }) => name).filter((name) => name.endsWith(".log"));
  return names.map((name) => Deno.readTextFileSync(`${directory}/${name}`));
}
