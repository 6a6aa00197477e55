/** A site-resolved observable on a plane of the lattice, as an image. */
import { SITE_AXIS } from "../observables/sites.ts";
import type { ObservableName } from "../observables/table.ts";
import { valueAt } from "../output/cells.ts";
import { columnAxesOf, ticksOf } from "../spec/layout.ts";
import type { Spec } from "../spec/spec.ts";
import { invalid } from "../support/errors.ts";
import { extent } from "./axes.ts";
import type { HeatMap } from "./chart.ts";
import { factorOf } from "./factors.ts";
import { grouped } from "./heat_map.ts";
import { readingOf, spansOf } from "./instants.ts";
import { joinLabel } from "./labels.ts";
import { cellMark, markNote } from "./marks.ts";
import type { Run } from "./run.ts";
import { valueAxis, type View } from "./view.ts";

export function hasImage(spec: Spec, name: ObservableName): boolean {
  const axes = columnAxesOf(spec, name);
  return axes.length === 1 && axes[0].name === SITE_AXIS.name;
}

const average = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** An image for each chosen time, all with one scale of colours. In 3D it is the plane of the origin. */
export function latticeImages(run: Run, label: string, name: ObservableName, view: View): HeatMap[] {
  const { spec } = run;
  if (spec.size.length < 2) throw invalid("lattice", "for runs whose size has two or three lengths", spec.size);
  const [width, height] = spec.size;
  const z = Math.floor(spec.origin / (width * height));
  const columnOf = new Map(ticksOf(columnAxesOf(spec, name)[0]).map((site, column) => [site, column]));
  const [across, up] = [width, height].map((length) => grouped([...Array(length).keys()]));
  const colour = valueAxis(name, view);
  const floor = colour.scale === "log"
    ? Math.max(spec.tolerance, 1e-12) * Math.abs(factorOf(spec, view, "valueFactor"))
    : -Infinity;
  const columnsIn = up.map((ys) =>
    across.map((xs) => ys.flatMap((y) => xs.flatMap((x) => columnOf.get(x + width * (y + height * z)) ?? [])))
  );
  const holdingOf = (column: number): number | null => valueAt(run.observables[name]!.windowsHolding, [column]);
  const marks = columnsIn.map((row) => row.map((columns) => cellMark(spec, columns.map(holdingOf))));
  const images = spansOf([run], name, view).map((span) => {
    const { mean } = readingOf(run, name, span);
    const cell = (columns: number[]): number => Math.max(floor, average(columns.map((column) => mean[column])));
    const title = joinLabel(label, span.label, spec.size.length > 2 ? `z = ${z}` : "");
    const values = columnsIn.map((row, j) => row.map((columns, i) => marks[j][i] === "blank" ? NaN : cell(columns)));
    return { title, values };
  });
  const [low, high] = extent(images.flatMap(({ values }) => values.flat().filter(Number.isFinite)));
  return images.map((image) => ({
    ...image,
    note: markNote(marks.flat()),
    ...(marks.flat().includes("faded") && { faded: marks.map((row) => row.map((mark) => mark === "faded")) }),
    x: { label: "x", whole: true },
    y: { label: "y", whole: true },
    colour: { ...colour, ...(low >= floor && { range: [low, high] }) },
    xs: across.map(average),
    ys: up.map(average),
    toScale: true,
  }));
}
