/** The time that a disorder average takes to reach a given error. */
import { lbit, pathOf, printTable, short, timed } from "../measure.ts";
import { seed } from "./timing.ts";

/** The release that the time to an error is compared with, and the error. */
const RELEASE = "9a356c5";
const TARGET_ERROR = 0.005;

/** The seconds on one core to that error, from a shorter run. They are its own, times (its largest error / the target)². */
async function secondsToError(command: string[]): Promise<number> {
  const { seconds, stdout } = await timed(command, { oneCore: true, keep: true });
  const errors = Object.values<{ stderr: number[] }>(JSON.parse(stdout).observables).flatMap(({ stderr }) => stderr);
  return seconds * (Math.max(...errors) / TARGET_ERROR) ** 2;
}

/** The time to a converged average, against the release with its defaults. It needs a clone that has that commit. */
export async function convergence(): Promise<void> {
  const folder = await Deno.makeTempDir();
  await timed(["sh", "-c", `git -C "$0" archive ${RELEASE} | tar -xC "$1"`, pathOf(".."), folder]);
  const heisenberg = "--size 100 -W 5 --model xxz --anisotropy 1 --method cluster --window 10 --times log:1:1e6:7";
  const rows: string[][] = [];
  for (const [flags, count, target] of [["--size 48 -W 6 --observe qfi", 100, 20], [heisenberg, 100, 8]] as const) {
    const common = `run ${flags} --seed ${seed} --workers 1 --format json`;
    const before = await secondsToError(lbit(`${common} -n ${count}`).with(3, `${folder}/cli/main.ts`));
    const { seconds: now } = await timed(lbit(`${common} --time-average 0.3 --target-error ${TARGET_ERROR}`), {
      oneCore: true,
    });
    rows.push([`\`${flags}\``, short(before), short(now), `${short(before / now)}×`, `${target}×`]);
  }
  await Deno.remove(folder, { recursive: true });
  printTable([`to an error of ${TARGET_ERROR}`, `${RELEASE}, s`, "now, s", "ratio", "target"], rows);
}
