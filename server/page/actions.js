// @ts-check
/** What the buttons do. Opening a URL fills the form; only a button runs anything. */
import { make } from "./dom.js";
import { specOf, textsOf } from "./fields.js";
import { FIELDS, textsFor } from "./keys.js";
import { go, placeInUrl } from "./place.js";
import { PRESETS } from "./presets.js";
import { checkOf, look } from "./requests.js";
import { call, exported, messageOf } from "./rpc.js";
import { jobCheck, state, update } from "./state.js";
import { plotOptions } from "./view.js";

/** @typedef {import("./fields.js").Texts} Texts */

/** @type {(error: unknown) => void} */
const report = (error) => update({ notice: messageOf(error) });

/** @returns {void} */
export function openUrl() {
  const { texts, jobId, view } = placeInUrl();
  const names = FIELDS.map(({ name }) => name);
  const unknown = Object.keys(texts).find((name) => !names.includes(name));
  const notice = unknown && `The URL has the unknown key "${unknown}", which is left out.`;
  const isBare = Object.keys(texts).length === 0 && !jobId;
  update({
    texts: isBare ? Object.values(PRESETS)[0] : textsFor(texts, names),
    jobId,
    view,
    notice,
    replaced: undefined,
  });
  look();
}

/** @type {(state: import("./state.js").State) => void} A URL that has only a job gets that job's spec for its form. */
export function fillEmptyForm(state) {
  const spec = jobCheck(state)?.spec;
  if (spec && Object.keys(state.texts).length === 0 && !history.state?.isDraft) {
    go({ texts: textsOf(FIELDS, { ...spec }) }, "detail");
  }
}

/** @type {(texts: Texts) => void} */
export function edit(texts) {
  go({ texts, notice: undefined }, "edit");
}

/** @type {(texts: Texts, view?: Texts) => void} Puts other texts in the form, and keeps a way back. */
export function replaceForm(texts, view = state.view) {
  go({ texts, view, replaced: state.texts, notice: undefined }, "step");
}

/** @returns {void} */
export function restoreForm() {
  go({ texts: state.replaced ?? state.texts, replaced: undefined }, "step");
}

/** @returns {void} */
export function takeJobSpec() {
  const spec = jobCheck(state)?.spec;
  if (spec) replaceForm(textsOf(FIELDS, { ...spec }));
}

/** @type {(jobId: string) => void} */
export function show(jobId) {
  if (jobId !== state.jobId) go({ jobId, view: {}, notice: undefined }, "step");
}

/** @type {(texts: Texts) => Promise<object | undefined>} The spec of a form, unless its fields have errors to show. */
async function validSpec(texts) {
  const check = await checkOf(texts);
  update({ check: { to: JSON.stringify(texts), value: check } });
  if (check.errors.length === 0) return specOf(FIELDS, textsFor(texts, check.keys));
  /** @type {HTMLElement | null} */ (document.querySelector('[aria-invalid="true"]'))?.focus();
}

/** @type {() => Promise<void>} */
export async function run() {
  if (state.submitted && !state.submitted.jobId) return;
  // With its seed written out, the URL and the command give the same numbers again.
  if (!state.texts.seed) edit({ ...state.texts, seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
  const { texts, submitted: last } = state;
  const submitted = { texts: JSON.stringify(texts) };
  const twin = state.jobs.find(({ id }) => last?.texts === submitted.texts && id === last.jobId);
  if (twin && !["failed", "cancelled"].includes(twin.state)) return show(twin.id);
  update({ submitted, notice: undefined });
  try {
    const spec = await validSpec(texts);
    if (!spec) return update({ submitted: last });
    /** @type {{ id: string }} */
    const { id } = await call("job.submit", spec);
    await look();
    go({ jobId: id, submitted: { ...submitted, jobId: id }, replaced: undefined }, "run");
  } catch (error) {
    update({ submitted: last, notice: messageOf(error) });
  }
}

/** @type {(method: "compare" | "diagnose") => Promise<void>} */
export async function tryMethod(method) {
  const { texts } = state;
  const trial = { method, to: JSON.stringify(texts) };
  update({ trial });
  try {
    const spec = await validSpec(texts);
    update({ trial: spec && { ...trial, value: await call(method, spec) } });
  } catch (error) {
    update({ trial: { ...trial, error: messageOf(error) } });
  }
}

/** @type {(id: string) => void} */
export function cancel(id) {
  call("job.cancel", { id }).then(look, report);
}

/** @type {(id: string) => void} */
export function remove(id) {
  call("job.delete", { id }).then(() => {
    if (id === state.jobId) go({ jobId: undefined, view: {} }, "detail");
    return look();
  }, report);
}

export const DATA = { csv: "csv", json: "json", hdf5: "h5", npz: "npz" };
export const FIGURES = { svg: "svg", pdf: "pdf", png: "png" };

/** @type {(id: string, format: string) => Promise<Blob>} */
async function fileOf(id, format) {
  if (format === "json") {
    return new Blob([JSON.stringify(await call("job.result", { id }))], { type: "application/json" });
  }
  const views = jobCheck(state)?.views;
  if (!(format in FIGURES) || !views) return (await exported(id, format)).file;
  const dpi = format === "png" && state.view.dpi ? Number(state.view.dpi) || state.view.dpi : undefined;
  const { file, warnings } = await exported(id, format, { ...plotOptions(state.view, views), dpi });
  const fresh = warnings.filter((text) => text.startsWith("The font"));
  if (fresh.length > 0) update({ notice: fresh.join(" ") });
  return file;
}

/** @type {(format: string, extension: string) => void} */
export function download(format, extension) {
  const id = String(state.jobId);
  fileOf(id, format).then((file) => {
    const href = URL.createObjectURL(file);
    make("a", { href, download: `lbit-${id.slice(0, 8)}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }, report);
}
