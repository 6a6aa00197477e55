// @ts-check
/** What the page asks the server by itself, to keep its state true. */
import { specOf } from "./fields.js";
import { FIELDS } from "./keys.js";
import { go } from "./place.js";
import { call, exported, messageOf, Unanswered } from "./rpc.js";
import { isOpen, jobCheck, shownJob, state, update } from "./state.js";
import { plotOptions } from "./view.js";

/** @typedef {import("./state.js").State} State */

/** The milliseconds between two looks at the jobs, and from a keystroke to the check of the form. */
const PAUSE = { working: 700, offline: 2000, idle: 15_000, typing: 150 };

/**
 * Keeps one answer of the state up to date. It makes one call at a time, and another if the request has changed since, or
 * if the server could not be reached. After an error the last good value stays.
 * @template Request
 * @param {"check" | "shown" | "figure" | "fits"} name
 * @param {(state: State) => Request | undefined} requestIn
 * @param {(request: Request) => Promise<unknown>} ask
 * @param {number} [pause]
 * @returns {() => Promise<void>}
 */
function follower(name, requestIn, ask, pause = 0) {
  let isAsking = false;
  return async () => {
    const isDue = () =>
      state.connection === "open" && ![undefined, state[name]?.to].includes(JSON.stringify(requestIn(state)));
    if (isAsking || !isDue()) return;
    isAsking = true;
    await new Promise((resolve) => setTimeout(resolve, pause));
    const request = requestIn(state);
    const to = JSON.stringify(request);
    const answer = request === undefined ? state[name] : await ask(request).then(
      (value) => ({ to, value }),
      (error) => error instanceof Unanswered ? state[name] : { to, value: state[name]?.value, error: messageOf(error) },
    );
    isAsking = false;
    update({ [name]: answer });
  };
}

/** @type {(texts: import("./fields.js").Texts) => Promise<import("./state.js").Check>} */
export const checkOf = (texts) => call("job.check", { spec: specOf(FIELDS, texts) });

/** @type {(state: State) => { jobId: string, done: number, options: Record<string, unknown> } | undefined} */
function figureRequest(state) {
  const [job, views] = [shownJob(state), jobCheck(state)?.views];
  return job?.done && views
    ? { jobId: job.id, done: job.done, options: plotOptions(state.view, views, state.room) }
    : undefined;
}

export const FOLLOWERS = [
  follower("check", ({ texts }) => texts, checkOf, PAUSE.typing),
  follower("shown", (state) => shownJob(state)?.id, async (id) => {
    update({ shown: undefined });
    /** @type {{ spec: object }} */
    const { spec } = await call("job.result", { id });
    return await call("job.check", { spec });
  }),
  follower("figure", figureRequest, async ({ jobId, options }) => {
    // In an image, an SVG can run nothing and load nothing.
    const { file, warnings } = await exported(jobId, "svg", options);
    const old = state.figure?.value?.url;
    if (old) setTimeout(() => URL.revokeObjectURL(old), 1000);
    return { jobId, url: URL.createObjectURL(file), warnings };
  }),
  follower("fits", (state) => {
    const { jobId: id, done, options } = figureRequest(state) ?? {};
    return options?.fit ? { id, done, range: options.fit } : undefined;
  }, ({ id, range }) => {
    if (!state.fits?.to.includes(String(id))) update({ fits: undefined });
    return call("job.fit", { id, ...range });
  }),
];

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
let looks = 0;

/** @type {() => Promise<void>} Reads the list of jobs now, and again after a pause. Only the latest look counts. */
export async function look() {
  const [number, asked] = [++looks, state.jobId];
  clearTimeout(timer);
  /** @type {import("./state.js").Job[] | undefined} */
  const jobs = await call("job.list").catch(() => undefined);
  if (number !== looks) return;
  if (jobs) update({ jobs });
  if (jobs && asked && asked === state.jobId && !shownJob(state)) {
    go({ jobId: undefined, notice: "This server does not have that job. Run makes it again from the form." }, "detail");
  }
  lookLater();
}

/** @type {() => void} */
function lookLater() {
  clearTimeout(timer);
  const pause = state.connection === "offline" ? PAUSE.offline : state.jobs.some(isOpen) ? PAUSE.working : PAUSE.idle;
  timer = setTimeout(look, pause);
}

let wasOffline = false;

/** @type {(state: State) => void} A lost connection is tried again sooner than an idle server is asked. */
export function watchConnection({ connection }) {
  if (connection === "offline" && !wasOffline) lookLater();
  wasOffline = connection === "offline";
}
