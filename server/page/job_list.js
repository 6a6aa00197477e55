// @ts-check
/** The table of the server's jobs. */
import { byId, make } from "./dom.js";

/** @typedef {import("../job_files.ts").JobStatus} Job */

/** @type {(job: Job) => boolean} */
export const isOpen = ({ state }) => state === "queued" || state === "running";

/** @type {Map<string, HTMLTableRowElement>} Rows are kept, so that a button does not vanish under the pointer. */
const rows = new Map();

/** @typedef {Record<"show" | "cancel", (id: string) => void>} Actions */

/** @type {(job: Job, actions: Actions) => HTMLTableRowElement} */
function rowOf({ id, submitted }, { show, cancel }) {
  return make(
    "tr",
    {},
    make("td", {}, new Date(submitted).toLocaleString()),
    make("td"),
    make("td"),
    make("td", {}, make("button", { onclick: () => show(id) }, "Show")),
    make("td", {}, make("button", { onclick: () => cancel(id) }, "Cancel")),
  );
}

/** @type {(jobs: Job[], shown: string | undefined, actions: Actions) => void} */
export function listJobs(jobs, shown, actions) {
  byId("no-jobs", HTMLElement).hidden = jobs.length > 0;
  for (const [id, row] of rows) {
    if (jobs.some((job) => job.id === id)) continue;
    row.remove();
    rows.delete(id);
  }
  for (const job of jobs) {
    const row = rows.get(job.id) ?? rowOf(job, actions);
    if (!rows.has(job.id)) byId("jobs", HTMLElement).prepend(row);
    rows.set(job.id, row);
    row.ariaCurrent = String(job.id === shown);
    row.cells[1].textContent = job.state;
    row.cells[2].textContent = `${job.done} of ${job.total}`;
    row.cells[4].hidden = !isOpen(job);
  }
}
