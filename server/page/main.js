// @ts-check
/** Joins the form, the URL and the jobs. Opening a URL fills the form; only the button runs anything. */
import { commandOf } from "./command.js";
import { byId, make, showError } from "./dom.js";
import { specOf, textsOf } from "./fields.js";
import { Form } from "./form.js";
import { isOpen, listJobs } from "./job_list.js";
import { JobView } from "./job_view.js";
import { PRESETS } from "./presets.js";
import { call, CallError, useToken } from "./rpc.js";

/** The milliseconds between two looks at the jobs. */
const PAUSE = { working: 700, idle: 15_000 };
/** Browsers drop a longer URL, so past this it keeps only the job, which has the spec. */
const MOST_URL = 500_000;

/** @type {import("./fields.js").Field[]} */
const fields = await (await fetch(new URL("fields.json", import.meta.url))).json();
const form = new Form(fields);
/** @type {string | undefined} The job that is to be shown. */
let shown;
/** Whether the form is to take that job's spec. */
let takesSpec = false;
/** @type {JobView | undefined} */
let view;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;
/** Whether the error on show came from looking at the jobs, so that the next good look may clear it. */
let lookFailed = false;

/** @type {(error?: unknown) => void} */
function report(error) {
  lookFailed = false;
  showError("error", error);
  form.blame(error instanceof CallError ? error.key : undefined);
}

/** @type {() => void} Writes the form into the command and the URL. */
function publish() {
  const texts = form.read();
  const job = shown ? [["job", shown]] : [];
  const whole = new URLSearchParams([...Object.entries(texts), ...job]).toString();
  const kept = whole.length > MOST_URL ? new URLSearchParams(job).toString() : whole;
  byId("command", HTMLElement).textContent = commandOf(fields, texts);
  history.replaceState(null, "", `#${kept.replaceAll("%2C", ",").replaceAll("%3A", ":")}`);
}

/** @type {(job: import("./job_list.js").Job) => Promise<void>} */
async function follow(job) {
  if (view?.id !== job.id) {
    /** @type {import("./job_view.js").Result} */
    const result = await call("job.result", { id: job.id });
    if (shown !== job.id || view) return;
    view = new JobView(job.id, result);
    if (takesSpec) form.write(textsOf(fields, result.spec));
    publish();
  }
  view.update(job);
}

/** @type {() => Promise<void>} */
async function look() {
  let pause = PAUSE.idle;
  try {
    const asked = shown;
    /** @type {import("./job_list.js").Job[]} */
    const jobs = await call("job.list");
    const job = jobs.find(({ id }) => id === shown);
    if (lookFailed) report();
    if (jobs.some(isOpen)) pause = PAUSE.working;
    listJobs(jobs, shown, { show: (id) => show(id, true), cancel });
    if (job) await follow(job);
    else if (shown && shown === asked) {
      show(undefined, false);
      report("This server does not have that job. Run makes it again from the form.");
    }
  } catch (error) {
    report(error);
    lookFailed = true;
  }
  clearTimeout(timer);
  timer = setTimeout(look, pause);
}

/** @type {(id: string | undefined, withSpec: boolean) => void} */
function show(id, withSpec) {
  view?.close();
  view = undefined;
  shown = id;
  takesSpec = withSpec;
  publish();
  look();
}

/** @type {(id: string) => void} */
function cancel(id) {
  call("job.cancel", { id }).then(look, report);
}

/** @type {() => Promise<void>} */
async function run() {
  const button = byId("run", HTMLButtonElement);
  // With its seed written out, the URL and the command give the same numbers again.
  if (!form.read().seed) form.write({ ...form.read(), seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
  publish();
  button.disabled = true;
  try {
    /** @type {{ id: string }} */
    const { id } = await call("job.submit", specOf(fields, form.read()));
    report();
    show(id, false);
  } catch (error) {
    report(error);
  }
  button.disabled = false;
}

/** @returns {void} */
function openUrl() {
  const { job, ...texts } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const given = Object.keys(texts);
  const unknown = given.find((key) => !fields.some(({ name }) => name === key));
  form.write(given.length > 0 ? texts : Object.values(PRESETS)[0]);
  report(unknown && `The URL has the unknown key "${unknown}", which is left out.`);
  show(job, given.length === 0);
}

const preset = byId("preset", HTMLSelectElement);
preset.append(...Object.keys(PRESETS).map((name) => make("option", {}, name)));
preset.onchange = () => {
  if (preset.value) form.write(PRESETS[preset.value]);
  report();
  publish();
};
byId("spec", HTMLFormElement).oninput = publish;
byId("spec", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  run();
};
byId("sign-in", HTMLFormElement).onsubmit = (event) => {
  event.preventDefault();
  useToken(byId("token", HTMLInputElement).value);
  report();
  look();
};
addEventListener("hashchange", openUrl);
openUrl();
