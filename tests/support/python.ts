/** Installs the Python package as a user would, into a new environment that takes its dependencies from the system. */
import { cpSync } from "node:fs";
import { findPython, output, ROOT } from "./process.ts";

export const PYTHON = findPython("ensurepip, matplotlib, networkx, tqdm, wheel, xarray");

/** Returns the environment's interpreter. pip writes into the source, so it gets a copy, at `client`. */
export async function installClient(folder) {
  cpSync(`${ROOT}clients/python`, `${folder}/client`, { recursive: true });
  await output([PYTHON, "-m", "venv", "--system-site-packages", `${folder}/venv`]);
  await output([`${folder}/venv/bin/pip`, "install", "--no-index", "--no-build-isolation", `${folder}/client`]);
  return `${folder}/venv/bin/python`;
}
