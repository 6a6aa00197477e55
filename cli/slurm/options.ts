/** Reads the user's options for sbatch. None is changed: sbatch obeys the last of a kind, so lbit's own come after. */
import { environment } from "../terminal.ts";

/** The value of the last option that fits a pattern, which captures the value if it is in the same word. */
function lastValue(options: string[], pattern: RegExp): string | undefined {
  const at = options.findLastIndex((option) => pattern.test(option));
  return at < 0 ? undefined : pattern.exec(options[at])![1] || options[at + 1];
}

/** What the user gave as `--array`. A long option may be cut short, and a short one may follow switches. */
export function givenArray(options: string[]): string | undefined {
  return lastValue(options, /^(?:--ar(?:r|ra|ray)?(?:=|$)|-[HkOQsvW]*a)(.*)/) ?? environment("SBATCH_ARRAY_INX");
}

/** Without "B:" Slurm signals only the steps that srun started, and a task has none, so nothing would stop. */
export function signalOptions(options: string[]): string[] {
  const given = lastValue(options, /^--sig(?:n|na|nal)?(?:=|$)(.*)/) ?? environment("SBATCH_SIGNAL") ?? "";
  const [, reservation = "", signal] =
    /^(?:(R):)?((?:(?:SIG)?(?:USR1|USR2|INT|TERM)|2|10|12|15)(?:@\d+)?)$/i.exec(given) ?? [];
  return signal === undefined ? [] : [`--signal=${reservation}B:${signal}`];
}

/** A size as Slurm writes it, such as 400M or 2G. Without a unit it is in MiB, and 0 stands for all of a node. */
function mebibytesIn(text: string | undefined): number | undefined {
  const [, size, unit] = /^(\d+)(?:([KMGT])B?)?$/i.exec(text ?? "") ?? [];
  return Number(size) * 1024 ** ("KMGT".indexOf(unit?.toUpperCase() ?? "M") - 1) || undefined;
}

export function requestedCores(options: string[]): number {
  return Number(lastValue(options, /^(?:--cpus-per-t(?:a|as|ask)?(?:=|$)|-[HkOQsvW]*c)(.*)/)) || 1;
}

/** The memory of each task, if the options or sbatch's variables set it. */
export function requestedMebibytes(options: string[]): number | undefined {
  const given = [lastValue(options, /^--mem(?:=|$)(.*)/), lastValue(options, /^--mem-per-c(?:p|pu)?(?:=|$)(.*)/)];
  const [whole, each] = given.some(Boolean) ? given : ["SBATCH_MEM_PER_NODE", "SBATCH_MEM_PER_CPU"].map(environment);
  return mebibytesIn(whole) ?? ((mebibytesIn(each) ?? 0) * requestedCores(options) || undefined);
}
