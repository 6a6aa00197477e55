/** Times one run of lbit. All the runs of one benchmark share a fresh seed. */
import { drawSeed } from "../../lib/support/random.ts";
import { countOf, IS_QUICK, lbit, type Run, short, timed } from "../measure.ts";

export const seed = drawSeed();

/** Each timed run beside its --dry-run. */
export const estimates = new Map<string, string[]>();

/** A quick benchmark makes only the dry run, which checks the flags. */
export async function run(flags: string, workers = 1): Promise<Run> {
  const command = `run ${flags} --workers ${workers} --seed ${seed} --format json`;
  const dry = await timed(lbit(`${command} --dry-run`), { keep: true });
  const done = IS_QUICK ? dry : await timed(lbit(command), { oneCore: workers === 1 });
  const { seconds, bytes } = JSON.parse(dry.stdout);
  if (workers === 1) {
    estimates.set(flags, [`\`${flags}\``, short(seconds / done.seconds), short(bytes / 2 ** 20 / done.megabytes)]);
  }
  return done;
}

/** The best of three turns each, since other work on the machine only ever adds time. */
export async function fastest(...measures: (() => Promise<number>)[]): Promise<number[]> {
  const best = measures.map(() => Infinity);
  for (let lap = 0; lap < countOf(3, 1); lap++) {
    for (const [k, measure] of measures.entries()) best[k] = Math.min(best[k], await measure());
  }
  return best;
}
