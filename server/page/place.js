// @ts-check
/** The URL and the browser's history. Each run and each job that is shown has an entry, so that Back returns to it. */
import { state, update } from "./state.js";

/** @typedef {import("./state.js").Place} Place */
/** @typedef {import("./state.js").State} State */

/** Browsers drop a longer URL, so past this it keeps only the job, which has the spec. */
const MOST_URL = 500_000;
const VIEW = "view.";

/** @type {(place: Place) => string} */
function hashOf({ texts, jobId, view }) {
  const shown = [...jobId ? [["job", jobId]] : [], ...Object.entries(view).map(([name, text]) => [VIEW + name, text])];
  const whole = new URLSearchParams([...Object.entries(texts), ...shown]).toString();
  const kept = whole.length > MOST_URL ? new URLSearchParams(shown).toString() : whole;
  return `#${kept.replaceAll("%2C", ",").replaceAll("%3A", ":")}`;
}

/** @type {() => Place} */
export function placeInUrl() {
  const { job, ...others } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const entries = Object.entries(others).filter(([, text]) => text);
  const view = entries.filter(([name]) => name.startsWith(VIEW)).map(([name, text]) => [name.slice(VIEW.length), text]);
  return {
    texts: Object.fromEntries(entries.filter(([name]) => !name.startsWith(VIEW))),
    jobId: job || undefined,
    view: Object.fromEntries(view),
  };
}

/**
 * Changes the state and the URL together. An "edit" of the form goes into a draft, which is one entry however much is
 * typed, and a "run" makes that draft final. A "step" is a new entry, and a "detail" stays in the one that there is.
 * @param {Partial<State>} changes
 * @param {"edit" | "run" | "step" | "detail"} kind
 * @returns {void}
 */
export function go(changes, kind) {
  const wasDraft = Boolean(history.state?.isDraft);
  const isNew = kind === "step" || (kind !== "detail" && !wasDraft);
  const isDraft = kind === "detail" ? wasDraft : kind === "edit";
  history[isNew ? "pushState" : "replaceState"]({ isDraft }, "", hashOf({ ...state, ...changes }));
  update(changes);
}
