// @ts-check
/** The form: a field for each key that the spec reads, and beside Run what the spec would take. */
import { commandOf } from "./command.js";
import { controlOf } from "./controls.js";
import { byId, make, showIf, showList, showText } from "./dom.js";
import { isSwept, specOf } from "./fields.js";
import { FIELDS, textsFor } from "./keys.js";
import { MAIN_KEYS } from "./presets.js";
import { formCheck, isOpen } from "./state.js";

/** @typedef {import("./fields.js").Field} Field */
/** @typedef {import("./state.js").State} State */

const NOTABLE_BYTES = 2e8;

const ROWS = FIELDS.map((field) => {
  const { name, kind, help, sweepable, separator } = field;
  const control = controlOf(field);
  const { element } = control;
  element.id = `key-${name}`;
  element.ariaLabel = name;
  element.setAttribute("aria-describedby", `fault-${name} sweep-${name}`);
  const hint = sweepable && kind !== "choice"
    ? `${help}; ${separator === "," ? "commas" : "semicolons"} sweep it`
    : help;
  const sweep = make("small", { id: `sweep-${name}`, className: "sweep" });
  const fault = make("small", { id: `fault-${name}`, className: "fault" });
  const notes = [fault, sweep, ...kind === "choices" ? [] : [make("small", {}, hint)]];
  const row = make("div", { className: "key" }, make("label", { htmlFor: element.id }, name), element, ...notes);
  return { field, control, row, sweep, fault };
});

/** @type {() => import("./fields.js").Texts} */
export function readForm() {
  return Object.fromEntries(ROWS.map(({ field, control }) => [field.name, control.read()]).filter(([, text]) => text));
}

/** @type {(texts: import("./fields.js").Texts) => void} Rows move only when the texts come from elsewhere, never while typing. */
function writeForm(texts) {
  const typed = readForm();
  const changed = ROWS.filter(({ field: { name }, row }) => !row.isConnected || typed[name] !== texts[name]);
  for (const { field, control } of changed) control.write(texts[field.name] ?? "");
  if (changed.every(({ field: { name }, row }) => row.isConnected && MAIN_KEYS.includes(name))) return;
  for (const { field: { name }, row } of ROWS) {
    byId(MAIN_KEYS.includes(name) || texts[name] ? "main-keys" : "more-keys", HTMLElement).append(row);
  }
}

/** @type {(field: Field, text: string, sweep?: object) => string} What a field will run, where that is more than one value. */
function sweepText(field, text, sweep = {}) {
  const lists = Object.entries(sweep).filter(([name]) => name.split(".")[0] === field.name);
  if (lists.length === 0 || !(field.kind === "terms" || isSwept(field, text))) return "";
  const sentences = lists.map(([name, values]) => {
    if (!Array.isArray(values)) return `Runs once for each value of ${values}.`;
    const texts = values.map((/** @type {unknown} */ value) => [value].flat().join(field.joint));
    const listed = texts.length > 12 ? `${texts.slice(0, 3).join("; ")}; … ${texts.at(-1)}` : texts.join("; ");
    return `Runs ${texts.length} times, with ${name} = ${listed}.`;
  });
  const mayBeDecimal = field.kind === "number" && /^-?\d+,\d+$/.test(text);
  return [...sentences, ...mayBeDecimal ? [`For one number, write ${text.replace(",", ".")}.`] : []].join(" ");
}

/** @type {(seconds: number) => string} */
function durationText(seconds) {
  const units = /** @type {const} */ ([["days", 86400], ["h", 3600], ["min", 60]]);
  const [unit, length] = units.find(([, length]) => seconds >= 2 * length) ?? ["s", 1];
  return `${Number(Math.max(1, seconds / length).toPrecision(2))} ${unit}`;
}

/** @type {(state: State, check: import("./state.js").Check) => string} */
function estimateText({ jobs }, { estimate }) {
  if (!estimate) return "";
  const { seconds, bytes, realizations } = estimate;
  const ahead = jobs.filter(isOpen).length;
  return [
    `About ${durationText(seconds)}, for ${realizations} realisation${realizations > 1 ? "s" : ""}.`,
    bytes > NOTABLE_BYTES && `It needs about ${Math.ceil(bytes / 1e6)} MB.`,
    ahead > 0 && `${ahead} job${ahead > 1 ? "s are" : " is"} ahead of it.`,
  ].filter(Boolean).join(" ");
}

/** @type {(state: State) => void} */
export function drawForm(state) {
  const { texts, trial, submitted } = state;
  writeForm(texts);
  // Until the check of the latest keystroke has come, the one before it stands, so that nothing flickers.
  const check = state.check?.value;
  const errors = check?.errors ?? [];
  const spec = /** @type {{ sweep?: object }} */ (check?.spec ?? specOf(FIELDS, texts));
  /** @type {(field: Field) => string | undefined} */
  const faultOf = ({ name, partOf }) => errors.find(({ key }) => key && [name, partOf?.[0]].includes(key))?.message;
  for (const { field, control: { element }, row, sweep, fault } of ROWS) {
    const message = faultOf(field);
    row.hidden = !message && !(check?.keys.includes(field.name) ?? (field.isUsuallyRead || field.name in texts));
    element.ariaInvalid = String(Boolean(message));
    showText(fault, message);
    showText(sweep, !message && sweepText(field, texts[field.name] ?? "", spec.sweep));
    if (message && row.closest("details")) byId("more", HTMLDetailsElement).open = true;
  }
  const wrong = FIELDS.filter(faultOf).map(({ name }) => name);
  const unplaced = errors.filter(({ message }) => !FIELDS.some((field) => faultOf(field) === message));
  const faults = [
    ...wrong.length > 0 ? [`Please correct ${wrong.join(" and ")}.`] : [],
    ...unplaced.map(({ message }) => message),
  ];
  showText("error", state.check?.error ?? faults.join(" "));
  showText("estimate", check && errors.length === 0 && estimateText(state, check));
  byId("spec", HTMLElement).ariaBusy = String(!formCheck(state));
  showList("form-warnings", check?.warnings ?? []);
  showIf("restore", state.replaced);
  byId("run", HTMLButtonElement).disabled = Boolean(submitted && !submitted.jobId);
  for (const id of ["compare", "diagnose"]) {
    byId(id, HTMLButtonElement).disabled = Boolean(trial && !trial.value && !trial.error);
  }
  showText("command", commandOf(FIELDS, textsFor(texts, check?.keys)));
}
