/** What storing costs a run, and what `report` costs on many realisations. */
import { countOf, lbit, median, printHardware, printTable, type Run, short, timed } from "./measure.ts";

const folder = await Deno.makeTempDir();
const QFI = `run --size 48 -W 6 --observe qfi -n ${countOf(10, 1)} --seed 1 --workers 1`;
const [plain, stored]: number[][] = [[], []];
const reports: [number, Run][] = [];

printHardware();
for (let lap = 0; lap < countOf(7, 1); lap++) {
  plain.push((await timed(lbit(QFI))).seconds);
  stored.push((await timed(lbit(`${QFI} --out ${folder}/${lap}`))).seconds);
}
const overhead = median(stored.map((seconds, lap) => seconds / plain[lap])) - 1;
printTable(["48-site QFI, s", "with `--out`, s", "median cost", "target"], [
  [short(median(plain)), short(median(stored)), `${(100 * overhead).toFixed(1)}%`, "under 5%"],
]);

for (const count of [countOf(10_000, 10), countOf(100_000, 100)]) {
  await timed(lbit(`run --size 8 -W 6 --observe imbalance,density -n ${count} --seed 1 --out ${folder}/many`));
  reports.push([count, await timed(lbit(`report ${folder}/many`))]);
}
printTable(
  ["`report` on", "seconds", "ratio", "MB"],
  reports.map((
    [count, { seconds, megabytes }],
  ) => [String(count), short(seconds), `${short(seconds / reports[0][1].seconds)}×`, short(megabytes)]),
);
await Deno.remove(folder, { recursive: true });
