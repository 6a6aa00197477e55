// @ts-check
/**
 * All that the page knows. Events and the server's answers change it through `update`. After each change the page is
 * drawn from it anew, and asks the server for whatever it then lacks.
 */

/** @typedef {import("./fields.js").Texts} Texts */
/** @typedef {import("../job_files.ts").JobStatus} Job */
/** @typedef {import("../check.ts").Check} Check */

/**
 * @typedef {object} Place What the URL holds.
 * @property {Texts} texts Those of the form.
 * @property {string} [jobId] The job that is shown.
 * @property {Texts} view How its figure is drawn.
 */

/**
 * @template Value
 * @typedef {{ to: string, value?: Value, error?: string }} Answer One of the server's, and the request that it is `to`.
 */

/**
 * @typedef {object} Knowledge
 * @property {"unknown" | "open" | "locked" | "refused" | "offline"} connection
 * @property {Job[]} jobs
 * @property {Answer<Check>} [check] Of the form.
 * @property {Answer<Check>} [shown] Of the spec of the job that is shown.
 * @property {Answer<{ jobId: string, url: string, warnings: string[] }>} [figure]
 * @property {Answer<import("../../lib/analysis/fit.ts").FitResult>} [fits]
 * @property {Answer<import("./tables.js").Trial> & { method: string }} [trial] A comparison or a diagnosis of the form.
 * @property {{ texts: string, jobId?: string }} [submitted] The form as it was last run. It has no job until the answer.
 * @property {Texts} [replaced] The form before a preset or a job took its place.
 * @property {string} [notice] What went wrong with the last action.
 * @property {number} room The pixels across that the figure has.
 */

/** @typedef {Place & Knowledge} State */

/** @type {State} */
export let state = { texts: {}, view: {}, connection: "unknown", jobs: [], room: 0 };

/** @type {((state: State) => void)[]} */
const listeners = [];

/** @type {(...more: ((state: State) => void)[]) => void} */
export function onChange(...more) {
  listeners.push(...more);
}

/** @type {(changes: Partial<State>) => void} */
export function update(changes) {
  state = { ...state, ...changes };
  for (const listener of listeners) listener(state);
}

/** @type {(job: Job) => boolean} */
export const isOpen = ({ state }) => state === "queued" || state === "running";

/** @type {(state: State) => Job | undefined} */
export const shownJob = ({ jobs, jobId }) => jobs.find(({ id }) => id === jobId);

/** @type {(state: State) => Check | undefined} The check of the form as it is now, once that has come. */
export const formCheck = ({ check, texts }) => check?.to === JSON.stringify(texts) ? check.value : undefined;

/** @type {(state: State) => Check | undefined} */
export const jobCheck = ({ shown, jobId }) => shown?.to === JSON.stringify(jobId) ? shown?.value : undefined;
