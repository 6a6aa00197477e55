// @ts-check
/** One job: its progress, its figure, its warnings and its files. The server draws the figure, as `lbit plot` would. */
import { byId, make, showError } from "./dom.js";
import { call } from "./rpc.js";

/** @typedef {import("./job_list.js").Job} Job */
/** @typedef {{ spec: import("./fields.js").Spec, warnings: string[] }} Result */

const DATA = { csv: "csv", json: "json", hdf5: "h5", npz: "npz" };
const FIGURES = { svg: "svg", pdf: "pdf", png: "png" };

/** @type {(id: string, format: string, options?: object) => Promise<{ file: Blob, warnings: string[] }>} */
async function exported(id, format, options) {
  /** @type {{ mediaType: string, base64: string, warnings: string[] }} */
  const { mediaType, base64, warnings } = await call("job.export", { id, format, ...options });
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return { file: new Blob([bytes], { type: mediaType }), warnings };
}

/** @returns {object} */
function plotOptions() {
  const against = byId("against", HTMLSelectElement).value;
  return {
    against: against ? against.split(",") : undefined,
    timeAxis: byId("time-axis", HTMLSelectElement).value || undefined,
    fit: byId("fit", HTMLInputElement).checked,
    lattice: byId("lattice", HTMLInputElement).checked,
  };
}

/** @type {(warnings: string[]) => void} */
function showWarnings(warnings) {
  byId("warnings", HTMLElement).replaceChildren(...warnings.map((text) => make("li", {}, text)));
}

/** @type {(file?: Blob) => void} In an image, an SVG can run nothing and load nothing. */
function showFigure(file) {
  const image = byId("figure", HTMLImageElement);
  URL.revokeObjectURL(image.src);
  image.hidden = !file;
  if (file) image.src = URL.createObjectURL(file);
}

/** @type {(id: string, format: string, extension: string) => Promise<void>} */
async function download(id, format, extension) {
  const file = format === "json"
    ? new Blob([JSON.stringify(await call("job.result", { id }))], { type: "application/json" })
    : (await exported(id, format, format in FIGURES ? plotOptions() : {})).file;
  const href = URL.createObjectURL(file);
  make("a", { href, download: `lbit-${id.slice(0, 8)}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export class JobView {
  /** What the figure was last asked to show. */
  #drawn = "";
  #isDrawing = false;
  #isClosed = false;
  /** @type {Job | undefined} */
  #job;

  /**
   * @param {string} id
   * @param {Result} result What the job has so far.
   */
  constructor(id, { spec, warnings }) {
    this.id = id;
    const swept = Object.keys(spec.sweep ?? {});
    const pairs = swept.flatMap((key, k) => swept.slice(k + 1).map((other) => `${key},${other}`));
    const options = ["", ...swept, ...pairs].map((value) =>
      make("option", { value }, value.replace(",", " and ") || "time")
    );
    const buttons = Object.entries({ ...DATA, ...FIGURES }).map(([format, extension]) => {
      const onclick = () => download(id, format, extension).catch((error) => showError("job-error", error));
      return make("button", { onclick }, format.toUpperCase());
    });
    byId("against", HTMLSelectElement).replaceChildren(...options);
    byId("downloads", HTMLElement).replaceChildren("Download", ...buttons);
    byId("view", HTMLFormElement).reset();
    byId("view", HTMLFormElement).onchange = () => this.#draw();
    byId("job", HTMLElement).hidden = false;
    showError("job-error");
    showFigure();
    showWarnings(warnings);
  }

  /** @type {(job: Job) => void} */
  update(job) {
    this.#job = job;
    byId("state", HTMLElement).textContent = `${job.state}: ${job.done} of ${job.total} realisations`;
    Object.assign(byId("progress", HTMLProgressElement), { max: job.total, value: job.done });
    if (job.error) showError("job-error", job.error);
    this.#draw();
  }

  /** @type {() => Promise<void>} One figure is asked for at a time, and another after it if the job has moved on. */
  async #draw() {
    const options = plotOptions();
    const wanted = JSON.stringify([this.#job, options]);
    if (this.#isDrawing || this.#isClosed || !this.#job?.done || wanted === this.#drawn) return;
    this.#isDrawing = true;
    this.#drawn = wanted;
    const outcome = await exported(this.id, "svg", options).catch((error) => ({ error }));
    this.#isDrawing = false;
    if (this.#isClosed) return;
    showError("job-error", "error" in outcome ? outcome.error : this.#job.error);
    showFigure("file" in outcome ? outcome.file : undefined);
    if ("file" in outcome) showWarnings(outcome.warnings);
    await this.#draw();
  }

  /** @returns {void} */
  close() {
    this.#isClosed = true;
    byId("job", HTMLElement).hidden = true;
  }
}
