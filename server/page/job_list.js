// @ts-check
/** The list of the server's jobs, newest first. */
import { cancel, remove, show } from "./actions.js";
import { byId, make, showText } from "./dom.js";
import { isOpen } from "./state.js";

/** @typedef {import("./state.js").Job} Job */

/** @type {(job: Job) => { item: HTMLElement, title: HTMLElement, status: HTMLElement, stop: HTMLElement }} */
function rowOf({ id }) {
  const [title, status] = [make("span", { className: "title" }), make("small")];
  const stop = make("button", { onclick: () => cancel(id) }, "Cancel");
  // Its files cannot be brought back, so this takes a second click, on another button.
  const question = make("span", { hidden: true }, "Delete its data? ");
  /** @type {(isAsked: boolean) => void} */
  const ask = (isAsked) => void ([question.hidden, buttons.hidden] = [!isAsked, isAsked]);
  const buttons = make(
    "span",
    {},
    make("button", { onclick: () => show(id) }, "Show"),
    stop,
    make("button", { onclick: () => ask(true) }, "Remove"),
  );
  question.append(
    make("button", { onclick: () => remove(id) }, "Delete"),
    make("button", { onclick: () => ask(false) }, "Keep"),
  );
  return { item: make("li", {}, title, status, buttons, question), title, status, stop };
}

/** @type {Map<string, ReturnType<typeof rowOf>>} Rows are kept, so that a button does not vanish under the pointer. */
const rows = new Map();

const EMPTY = {
  unknown: "Asking the server…",
  open: "None yet.",
  locked: "They are shown once the server has its token.",
  refused: "They are shown once the server has its token.",
  offline: "They are shown once the server answers.",
};

/** @type {(state: import("./state.js").State) => void} */
export function drawJobs({ jobs, jobId, connection }) {
  showText("no-jobs", jobs.length === 0 && EMPTY[connection]);
  for (const [id, { item }] of rows) {
    if (jobs.some((job) => job.id === id)) continue;
    item.remove();
    rows.delete(id);
  }
  for (const job of jobs) {
    const row = rows.get(job.id) ?? rowOf(job);
    if (!rows.has(job.id)) byId("jobs", HTMLElement).prepend(row.item);
    rows.set(job.id, row);
    row.item.ariaCurrent = String(job.id === jobId);
    showText(row.title, job.title ?? job.id);
    showText(row.status, `${job.state}: ${job.done} of ${job.total}, from ${new Date(job.submitted).toLocaleString()}`);
    row.stop.hidden = !isOpen(job);
  }
}
