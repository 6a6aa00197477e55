// @ts-check
/** The choices of how a figure is drawn: which of them a job has, and the options of `plot` that they stand for. */

/** @typedef {import("../../lib/plot/views.ts").Views} Views */
/** @typedef {import("./fields.js").Texts} Texts */

/** The labels of a figure that is one centimetre wide for each so many pixels are as large as the page's small text. */
const PIXELS_PER_CM = 42.5;

/** @type {(views: Views) => string[]} Each swept key, and each pair of them. */
export const keyChoices = ({ against }) => [
  ...against,
  ...against.flatMap((key, k) => against.slice(k + 1).map((other) => `${key},${other}`)),
];

/** @type {(view: Texts, views: Views) => Record<string, boolean>} Whether each choice can apply, given those before it. */
export function applicable(view, views) {
  const against = keyChoices(views).includes(view.against);
  const lattice = views.lattice && !against && Boolean(view.lattice);
  const histogram = !against && !lattice && Boolean(view.histogram);
  const fit = views.fit && !histogram && Boolean(view.fit);
  const hasTimeAxis = views.time && !against && !lattice && !histogram;
  const hasInstants = views.time && !hasTimeAxis && !(against && fit);
  return {
    against: views.against.length > 0,
    lattice: views.lattice && !against,
    histogram: !against && !lattice,
    fit: views.fit && !histogram,
    timeAxis: hasTimeAxis,
    timeFactor: hasTimeAxis,
    at: hasInstants,
    over: hasInstants,
    range: fit,
    sites: views.sites && !lattice,
  };
}

/** @type {(text: string) => number | string} What is no number goes to the server as it is, to be refused there. */
const numberIn = (text) => text.trim() && Number.isFinite(Number(text)) ? Number(text) : text;

/** @type {Record<string, (text: string) => unknown>} */
const OPTIONS = {
  against: (text) => text.split(","),
  lattice: Boolean,
  histogram: Boolean,
  at: (text) => text.split(",").map(numberIn),
  over: (text) => text.split(":").map(numberIn),
  sites: String,
  timeAxis: String,
  valueAxis: String,
  timeFactor: String,
  valueFactor: String,
  title: String,
  xLabel: String,
  yLabel: String,
  width: numberIn,
};

/** @type {(view: Texts, views: Views, room?: number) => Record<string, unknown>} With `room`, the figure fills those pixels. */
export function plotOptions(view, views, room) {
  const applies = applicable(view, views);
  const chosen = Object.keys(OPTIONS).filter((name) =>
    view[name] && applies[name] !== false && (name !== "against" || keyChoices(views).includes(view.against))
  );
  const [from, to] = view.range?.split(":").map((end) => end.trim() ? numberIn(end) : undefined) ?? [];
  return {
    ...room && { width: Math.max(6, Math.round(room / PIXELS_PER_CM)) },
    ...Object.fromEntries(chosen.map((name) => [name, OPTIONS[name](view[name])])),
    ...applies.range && { fit: { from, to } },
  };
}
