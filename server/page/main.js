// @ts-check
/** Joins the state to what is drawn and asked from it, and the controls to their actions. */
import * as actions from "./actions.js";
import { byId, make, showIf, showText } from "./dom.js";
import { drawForm, readForm } from "./form.js";
import { drawJobs } from "./job_list.js";
import { drawJob, readView } from "./job_view.js";
import { go } from "./place.js";
import { PRESET_VIEWS, PRESETS } from "./presets.js";
import { FOLLOWERS, look, watchConnection } from "./requests.js";
import { OFFLINE, useToken } from "./rpc.js";
import { onChange, state, update } from "./state.js";
import { drawTrial } from "./tables.js";

/** @type {(state: import("./state.js").State) => void} */
function drawConnection({ connection, notice }) {
  if (connection !== "unknown") showIf("sign-in", connection === "locked" || connection === "refused");
  showText("wrong-token", connection === "refused" && "That is not this server's token.");
  showText("notice", connection === "offline" ? OFFLINE : notice);
}

/** @type {(id: string, action: () => void) => void} */
function onSubmit(id, action) {
  byId(id, HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}

onChange(drawConnection, drawForm, drawJob, drawTrial, drawJobs, watchConnection, ...FOLLOWERS, actions.fillEmptyForm);

const preset = byId("preset", HTMLSelectElement);
preset.append(...Object.keys(PRESETS).map((name) => make("option", {}, name)));
preset.onchange = () => {
  if (preset.value) actions.replaceForm(PRESETS[preset.value], PRESET_VIEWS[preset.value] ?? {});
  preset.value = "";
};
byId("keys", HTMLElement).oninput = () => actions.edit(readForm());
byId("view", HTMLElement).onchange = () => go({ view: readView() }, "detail");
byId("restore", HTMLElement).onclick = actions.restoreForm;
byId("take", HTMLElement).onclick = actions.takeJobSpec;
byId("compare", HTMLElement).onclick = () => actions.tryMethod("compare");
byId("diagnose", HTMLElement).onclick = () => actions.tryMethod("diagnose");
for (const [format, extension] of Object.entries({ ...actions.DATA, ...actions.FIGURES })) {
  const onclick = () => actions.download(format, extension);
  byId("downloads", HTMLElement).append(make("button", { onclick }, format.toUpperCase()));
}
onSubmit("spec", actions.run);
onSubmit("view", () => {});
onSubmit("sign-in", () => {
  useToken(byId("token", HTMLInputElement).value);
  look();
});
new ResizeObserver(([{ contentRect: { width } }]) => {
  // A scroll bar that comes and goes must not redraw the figure.
  if (Math.abs(width - state.room) > 30) update({ room: width });
}).observe(byId("work", HTMLElement));
addEventListener("popstate", actions.openUrl);
addEventListener("online", look);
actions.openUrl();
