/** Runs that differ in two keys. The colour of a curve tells one, and its dashes or its panel the other. */
import { scalesOf } from "../model/scales.ts";
import type { Named } from "../spec/named.ts";
import type { Spec } from "../spec/spec.ts";
import type { Curve, Panel } from "./chart.ts";
import { differingKeys, joinLabel, labelOf, MINOR } from "./labels.ts";

/** The lengths of the strokes and the gaps of each kind of line. The first is solid. */
export const DASHES = [[1, 0], [5, 3], [1.5, 2.5], [8, 2.5, 1.5, 2.5]];

/** The number of a curve's colour, and of its kind of line. */
export interface Style {
  colour: number;
  dash: number;
}

export type StyledCurve = Curve & { style?: Style };

const placesIn = (texts: string[]): number[] => {
  const distinct = [...new Set(texts)];
  return texts.map((text) => distinct.indexOf(text));
};

/** If one kind of line has all the runs without interaction and a second the others, the first is the dashed one. */
function withFreeDashed(dashes: number[], specs: Spec[]): number[] {
  const isReversed = specs.every((spec, run) => dashes[run] === (scalesOf(spec).interaction === 0 ? 0 : 1));
  return isReversed && dashes.includes(1) ? dashes.map((dash) => 1 - dash) : dashes;
}

/** For each run: the label of the key with the most values, and that of the others. Null if one key tells them apart. */
function twoKeysOf(specs: Spec[], unnamed: Named[]): { firsts: string[]; seconds: string[] } | null {
  const keys = differingKeys(specs, [...unnamed, ...MINOR]);
  const countOf = (some: Named[]): number => new Set(specs.map((spec) => labelOf(spec, some))).size;
  const [first, ...others] = keys.toSorted((a, b) => countOf([b]) - countOf([a]));
  if (others.length === 0 || countOf([first]) === countOf(keys)) return null;
  const [firsts, seconds] = [[first], others].map((some) => specs.map((spec) => labelOf(spec, some)));
  return { firsts, seconds };
}

/** A curve belongs to the run whose label its own begins with. Each further curve of a run, as of a site, has a colour too. */
function styled(curves: Curve[], labels: string[], colours: number[], dashes: number[]): StyledCurve[] {
  const runOf = ({ label }: Curve): number => {
    const own = labels.filter((start) => label === start || label.startsWith(`${start}, `));
    return labels.indexOf(own.sort((a, b) => b.length - a.length)[0]);
  };
  const byRun = Map.groupBy(curves.filter(({ guide }) => !guide), runOf);
  const most = Math.max(...Array.from(byRun.values(), ({ length }) => length));
  return curves.map((curve) => {
    const run = runOf(curve);
    if (run < 0 || curve.guide) return curve;
    return { ...curve, style: { colour: colours[run] * most + byRun.get(run)!.indexOf(curve), dash: dashes[run] } };
  });
}

/** `panelsOf` draws some runs with their labels. `mayDash` is false where dashes already have a meaning. */
export function toldApart<Item extends { spec: Spec }>(
  items: Item[],
  labels: string[],
  { unnamed = [], mayDash }: { unnamed?: Named[]; mayDash: boolean },
  panelsOf: (items: Item[], labels: string[]) => Panel[],
): Panel[] {
  const all = panelsOf(items, labels);
  const specs = items.map(({ spec }) => spec);
  const keys = twoKeysOf(specs, unnamed);
  if (!keys || !all.some((panel) => "curves" in panel)) return all;
  const colours = placesIn(keys.firsts);
  const dashes = withFreeDashed(placesIn(keys.seconds), specs);
  const withStyles = (panel: Panel, own: number[]): Panel =>
    "curves" in panel ? { ...panel, curves: styled(panel.curves, labels, colours, own) } : panel;
  if (mayDash && Math.max(...dashes) < DASHES.length) return all.map((panel) => withStyles(panel, dashes));
  return [...new Set(keys.seconds)].flatMap((title) => {
    const isOwn = (_: unknown, k: number): boolean => keys.seconds[k] === title;
    return panelsOf(items.filter(isOwn), labels.filter(isOwn))
      .map((panel) => "curves" in panel ? { ...panel, title: joinLabel(title, panel.title) } : panel);
  });
}
