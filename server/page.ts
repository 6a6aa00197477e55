/** The files of the web page. They hold no secret and no user's text, so they need no token. */
import { formFields } from "../lib/doors/specs.ts";
import actions from "./page/actions.js" with { type: "text" };
import command from "./page/command.js" with { type: "text" };
import controls from "./page/controls.js" with { type: "text" };
import dom from "./page/dom.js" with { type: "text" };
import fields from "./page/fields.js" with { type: "text" };
import form from "./page/form.js" with { type: "text" };
import html from "./page/index.html" with { type: "text" };
import jobList from "./page/job_list.js" with { type: "text" };
import jobView from "./page/job_view.js" with { type: "text" };
import keys from "./page/keys.js" with { type: "text" };
import main from "./page/main.js" with { type: "text" };
import place from "./page/place.js" with { type: "text" };
import presets from "./page/presets.js" with { type: "text" };
import requests from "./page/requests.js" with { type: "text" };
import rpc from "./page/rpc.js" with { type: "text" };
import state from "./page/state.js" with { type: "text" };
import style from "./page/style.css" with { type: "text" };
import tables from "./page/tables.js" with { type: "text" };
import terms from "./page/terms.js" with { type: "text" };
import view from "./page/view.js" with { type: "text" };

const SCRIPTS = new Map([
  ["actions.js", actions],
  ["command.js", command],
  ["controls.js", controls],
  ["dom.js", dom],
  ["fields.js", fields],
  ["form.js", form],
  ["job_list.js", jobList],
  ["job_view.js", jobView],
  ["keys.js", keys],
  ["main.js", main],
  ["place.js", place],
  ["presets.js", presets],
  ["requests.js", requests],
  ["rpc.js", rpc],
  ["state.js", state],
  ["tables.js", tables],
  ["terms.js", terms],
  ["view.js", view],
]);

/** The page loads and calls only its own server, runs no inline script, and cannot be framed. */
const HEADERS = {
  "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
    "img-src blob: data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Referrer-Policy": "same-origin",
  "Cache-Control": "no-cache",
};

function respond(type: string, text: string): Response {
  return new Response(text, { headers: { ...HEADERS, "Content-Type": `${type}; charset=utf-8` } });
}

/** The file of some name, or with none, the page itself at `path`. */
export async function pageFile(name: string | undefined, path: string): Promise<Response | undefined> {
  if (name === undefined) {
    // Mounted at /lbit, the page has no slash at its end, and its files lie one step down.
    const step = encodeURIComponent(path.slice(path.lastIndexOf("/") + 1));
    return respond("text/html", html.replaceAll('"page/', () => step ? `"./${step}/page/` : '"page/'));
  }
  if (name === "style.css") return respond("text/css", style);
  if (name === "fields.json") return respond("application/json", JSON.stringify(await formFields()));
  return SCRIPTS.has(name) ? respond("text/javascript", SCRIPTS.get(name)!) : undefined;
}
