// @ts-check
/** One job: its progress, its figure, its warnings and its files. The server draws the figure, as `lbit plot` would. */
import { byId, fill, make, showIf, showList, showText } from "./dom.js";
import { formCheck, isOpen, jobCheck, shownJob } from "./state.js";
import { drawFits } from "./tables.js";
import { applicable, keyChoices } from "./view.js";

/** @typedef {import("./state.js").State} State */

const CONTROLS = /** @type {HTMLInputElement[]} */ ([...byId("view", HTMLFormElement).elements]);

/** @type {() => import("./fields.js").Texts} */
export function readView() {
  const texts = CONTROLS.map((
    { name, type, checked, value },
  ) => [name, type === "checkbox" ? checked && "on" : value.trim()]);
  return Object.fromEntries(texts.filter(([, text]) => text));
}

/** @type {string | undefined} The view that the controls were last given. While it stays, what is being typed stays too. */
let written;

/** @type {(view: import("./fields.js").Texts, views: import("./view.js").Views) => void} */
function drawView(view, views) {
  const applies = applicable(view, views);
  const choices = [
    ["", views.time ? "time" : "the runs"],
    ...keyChoices(views).map((keys) => [keys, keys.replace(",", " and ")]),
  ];
  fill("against", choices, (all) => all.map(([value, text]) => make("option", { value }, text)));
  const wanted = JSON.stringify([view, views]);
  for (const control of CONTROLS) {
    control.disabled = applies[control.name] === false;
    if (wanted === written) continue;
    if (control.type === "checkbox") control.checked = Boolean(view[control.name]) && !control.disabled;
    else control.value = view[control.name] ?? "";
  }
  const against = byId("against", HTMLSelectElement);
  if (against.selectedIndex < 0) against.selectedIndex = 0;
  written = wanted;
}

/** @type {(state: State) => string} In which keys the form differs from the job. A form without a seed has no say in that. */
function differenceText(state) {
  const [form, job] = [state.check?.value, jobCheck(state)?.spec];
  if (!form || !job) return "";
  if (!form.spec) return formCheck(state) ? "The form no longer describes this job." : "";
  const [own, other] = [form.spec, job].map((spec) =>
    new Map(Object.entries({ ...spec, ..."sweep" in spec && spec.sweep }))
  );
  const names = [...new Set([...own.keys(), ...other.keys()])].filter((name) =>
    name !== "sweep" && (name !== "seed" || state.texts.seed) &&
    JSON.stringify(own.get(name)) !== JSON.stringify(other.get(name))
  );
  return names.length > 0 ? `This job differs from the form in ${names.join(", ")}.` : "";
}

/** @type {(state: State) => void} */
export function drawJob(state) {
  const job = shownJob(state);
  showIf("job", job);
  if (!job) return;
  const known = jobCheck(state);
  /** @type {<Value>(answer?: import("./state.js").Answer<Value>) => import("./state.js").Answer<Value> | undefined} */
  const own = (answer) => answer?.to.includes(job.id) ? answer : undefined;
  const figure = state.figure?.value?.jobId === job.id ? state.figure.value : undefined;
  showText("job-title", job.title);
  showText("state", `${job.state}: ${job.done} of ${job.total} realisations`);
  Object.assign(byId("progress", HTMLProgressElement), { max: job.total, value: job.done, hidden: !isOpen(job) });
  const difference = differenceText(state);
  showIf("differs", difference);
  showText("difference", difference);
  showIf("view", known?.views);
  if (known?.views) drawView(state.view, known.views);
  const figureError = own(state.figure)?.error;
  showText("job-error", job.error ?? own(state.shown)?.error ?? figureError);
  const image = byId("figure", HTMLImageElement);
  if (figure && image.src !== figure.url) image.src = figure.url;
  image.hidden = !figure;
  image.className = figureError ? "outdated" : "";
  showList("warnings", figure?.warnings ?? known?.warnings ?? []);
  const isFitted = known?.views && applicable(state.view, known.views).range && !own(state.fits)?.error;
  drawFits(isFitted ? own(state.fits)?.value : undefined);
  showIf("downloads", job.done > 0);
}
