import { resolve } from "node:path";
import { invalid, messageOf, number, show } from "../../lib/doors/basics.ts";
import { neededBytes, planRun, planShards, prepareRun, rehearse } from "../../lib/doors/runs.ts";
import type { Arguments } from "../arguments.ts";
import { warn } from "../present.ts";
import { readSpec } from "../read_spec.ts";
import { arrayText, type JobArray, jobArrays, MOST_LETTERS, parseArray, type Selection } from "../slurm/arrays.ts";
import { ownLaunch } from "../slurm/launch.ts";
import { checkClusterMemory, checkRequestedMemory } from "../slurm/memory.ts";
import { givenArray, signalOptions } from "../slurm/options.ts";
import { largestArray, sbatch, USUAL_ARRAY_SIZE } from "../slurm/sbatch.ts";
import { jobScript, type Submission } from "../slurm/script.ts";
import { readSpectrumSpec } from "../spectrum_spec.ts";
import { print, tell } from "../terminal.ts";

function taskCount(args: Arguments, flag: string): number {
  const count = args.parsed(flag, number);
  if (count === undefined || !Number.isInteger(count) || count < 1 || count > 1e5) {
    throw invalid(flag, `a whole number from 1 to 100000, as --${flag} N`, count);
  }
  return count;
}

/** The unfinished shards that a passed-on `--array` names. It warns wherever that is not the whole study. */
function chosenShards(unfinished: number[], count: number, selection: Selection): number[] {
  const chosen = unfinished.filter(selection.includes);
  const left = unfinished.filter((shard) => !selection.includes(shard));
  if (selection.largest >= count) {
    warn([`--array goes up to ${selection.largest}, but --tasks ${count} has only the shards 0 to ${count - 1}.`]);
  }
  if (left.length > 0) {
    warn([
      `--array leaves out ${left.length} of the ${unfinished.length} unfinished shards: ` +
      `${show(arrayText({ shards: left, offset: 0 }))}. Without it all are queued, and --throttle N limits how many ` +
      "run at once.",
    ]);
  }
  return chosen;
}

async function queue(submission: Submission, arrays: JobArray[], passedOn: string[]): Promise<void> {
  for (const array of arrays) {
    const options = [...passedOn, ...signalOptions(passedOn), `--array=${arrayText(array)}`];
    const said = await sbatch(jobScript(submission, array), submission.directory, options).catch((error) => {
      if (array === arrays[0]) throw error;
      const rest = `The shards from ${array.shards[0]} on are not queued. Submit again when the others have ended.`;
      throw new Error(`${messageOf(error)}\n${rest}`);
    });
    print([said]);
  }
}

export default async function submit(args: Arguments): Promise<void> {
  const out = args.text("out");
  const dry = args.has("dry-run");
  if (!out) throw invalid("out", "given, as --out DIR", out);
  const count = taskCount(args, "tasks");
  const given = givenArray(args.passedOn);
  const selection = given === undefined ? undefined : parseArray(given);
  const throttle = args.has("throttle") ? taskCount(args, "throttle") : selection?.throttle;
  const spec = await (args.has("spectrum") ? readSpectrumSpec : readSpec)(args);
  const proposed = planRun(out, spec);
  const need = neededBytes(proposed.study.points);
  checkRequestedMemory(need, args.passedOn);
  await rehearse(proposed.study.points);
  if (!dry) await checkClusterMemory(need, args.passedOn);
  const plan = dry ? proposed : prepareRun(out, spec, proposed);
  const { unfinished, upTo, isPilot } = await planShards(plan, count, !dry);
  if (unfinished.length === 0) {
    const held = upTo
      ? "the realisations that it is to take. lbit report tells if they meet the target"
      : "every realisation";
    return tell(`Nothing to submit: ${out} holds ${held}.`);
  }
  const shards = selection ? chosenShards(unfinished, count, selection) : unfinished;
  if (shards.length === 0) return tell("Nothing to submit: --array names no unfinished shard.");
  if (upTo) {
    const purpose = isPilot
      ? "as a pilot, from which the next submission"
      : "by the scatter so far. Another submission";
    tell(`The points are to have ${upTo.join(", ")} realisations, ${purpose} finds what targetError still needs.`);
  }
  const submission = { directory: resolve(out), spec: plan.study.spec, count, upTo, launch: await ownLaunch() };
  if (dry) {
    if (shards.at(-1)! >= USUAL_ARRAY_SIZE) tell("Where this array is past MaxArraySize, it is submitted as several.");
    const [first, ...others] = jobArrays(shards, Infinity, throttle);
    if (others.length > 0) {
      tell(`These shards are too scattered for one --array, so this is the first of ${others.length + 1} scripts.`);
    }
    return print([jobScript(submission, first)]);
  }
  const size = await largestArray();
  const arrays = jobArrays(shards, size, throttle);
  if (arrays.length > 1) {
    const limit = `An array may have ${size} tasks here`;
    const isScattered = arrays.some(({ shards: [first] }, k) => k > 0 && first - arrays[k - 1].offset < size);
    tell(
      `${
        isScattered ? `${limit}, and ${MOST_LETTERS} characters` : limit
      }, so these ${shards.length} go in ${arrays.length}.`,
    );
  }
  if (throttle !== undefined && throttle < arrays.length) {
    warn([`each array runs at least one task, so ${arrays.length} may run at once and not ${throttle}.`]);
  }
  await queue(submission, arrays, args.passedOn);
}
