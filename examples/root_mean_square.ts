/**
 * Draws the root mean square of ⟨Sˣ_i⟩ over the sites and the realisations of some stored runs, and fits a power t^-b.
 *
 *     deno run -A examples/root_mean_square.ts FIGURE.svg DIR...
 */
import { type Curve, plot, readRealizations, report, type Result } from "../mod.ts";

/** The time range of the fit. */
const [FROM, TO] = [30, 1.1e4];

const meanOf = (list: number[]): number => list.reduce((sum, value) => sum + value, 0) / list.length;

/** `realizations` holds the values of each, as time × site. The error of √m is that of the mean m, over 2 √m. */
function rootMeanSquare({ spec, times }: Result, realizations: number[][][]): Omit<Curve, "y"> & { y: number[] } {
  const squares = times.map((_, t) => realizations.map((values) => meanOf(values[t].map((value) => value ** 2))));
  const y = squares.map((list) => Math.sqrt(meanOf(list)));
  const error = squares.map((list, t) =>
    Math.sqrt(meanOf(list.map((square) => (square - y[t] ** 2) ** 2)) / (list.length - 1)) / (2 * y[t])
  );
  return { label: `${spec.size} spins, ${spec.window ? `windows of ${spec.window}` : "exact"}`, x: times, y, error };
}

/** b, by least squares on the logarithms. */
function exponentOf({ x: times, y }: { x: number[]; y: number[] }): number {
  const points = times.flatMap((time, t) => time >= FROM && time <= TO ? [[Math.log(time), Math.log(y[t])]] : []);
  const middle = meanOf(points.map(([x]) => x));
  return -meanOf(points.map(([x, y]) => (x - middle) * y)) / meanOf(points.map(([x]) => (x - middle) ** 2));
}

async function curvesOf(directory: string): Promise<Curve[]> {
  const found = await report(directory);
  const realizations = await Array.fromAsync(readRealizations(directory));
  return ("points" in found ? found.points : [found]).map((result, point) => {
    const own = realizations.filter((realization) => realization.point === point);
    const curve = rootMeanSquare(result, own.map(({ observables }) => observables.magnetizationX as number[][]));
    console.log(`${curve.label}: b = ${exponentOf(curve).toFixed(3)}; ${curve.y.map((y) => y.toFixed(4)).join(" ")}`);
    return curve;
  });
}

const [figure, ...directories] = Deno.args;
const curves = (await Promise.all(directories.map(curvesOf))).flat();
const x = { label: "time t", scale: "log" } as const;
await Deno.writeTextFile(figure, await plot({ x, y: { label: "root mean square of Sˣ", scale: "log" }, curves }));
