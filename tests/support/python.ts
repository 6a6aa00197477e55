/** Installs the Python package as a user would, into a new environment that takes its dependencies from the system. */
import { cpSync } from "node:fs";
import { printedLine } from "./docs.ts";
import { findPython, output, ROOT } from "./process.ts";

export const PYTHON = findPython("ensurepip, matplotlib, networkx, tqdm, wheel, xarray");

/** These keep pip from downloading. It reads the second the wrong way round, so 0 there turns the isolation off. */
const OFFLINE = { PIP_NO_INDEX: "1", PIP_NO_BUILD_ISOLATION: "0" };

/** Returns the environment's interpreter. pip writes into the source, so it gets a copy, at `clients/python`. */
export async function installClient(folder) {
  cpSync(`${ROOT}clients/python`, `${folder}/clients/python`, { recursive: true });
  await output([PYTHON, "-m", "venv", "--system-site-packages", `${folder}/venv`]);
  const line = printedLine("README.md", "pip install");
  await output(["sh", "-ec", `. venv/bin/activate; ${line}`], { cwd: folder, env: OFFLINE });
  return `${folder}/venv/bin/python`;
}
