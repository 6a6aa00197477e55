/** Runs lbit and other programs as a user would. */
import { fileURLToPath } from "node:url";
import { assert } from "./assert.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = `${ROOT}cli/main.ts`;

const words = (args) => typeof args === "string" ? args.split(" ") : args;

export function start([program, ...args], options = {}) {
  const streams = { stdin: "null", stdout: "piped", stderr: "piped" };
  return new Deno.Command(program, { args, ...streams, ...options, env: { NO_COLOR: "1", ...options.env } }).spawn();
}

export async function finish(child) {
  const { code, stdout, stderr } = await child.output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

export async function execute(command, { input, ...options } = {}) {
  const child = start(command, { ...options, stdin: input === undefined ? "null" : "piped" });
  if (input !== undefined) await new Response(input).body.pipeTo(child.stdin);
  return await finish(child);
}

/** The standard output of a command that must succeed. */
export async function output(command, options = {}) {
  const { code, stdout, stderr } = await execute(command, options);
  assert.equal(code, 0, `${command.join(" ")}\n${stderr}`);
  return stdout;
}

/** A string of arguments is split at spaces. */
export const lbitCommand = (args) => [Deno.execPath(), "run", "-A", "-q", CLI, ...words(args)];
export const lbit = (args, options = {}) => execute(lbitCommand(args), options);
export const lbitJson = async (args, options = {}) =>
  JSON.parse(await output(lbitCommand([...words(args), "--format", "json"]), options));

export function temporaryDirectory() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "lbit-test-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Waits for a condition, and returns its value. The deadline only ends a test that would hang. */
export async function until(condition, pause = 10) {
  for (const end = Date.now() + 120_000; Date.now() < end; await sleep(pause)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(`never true: ${condition}`);
}

function works(program, ...args) {
  try {
    return new Deno.Command(program, { args }).outputSync().success;
  } catch {
    return false;
  }
}

/** The first of some programs that works. Tests that need a missing one are skipped, except in CI, where they fail. */
export function findTool(programs, ...args) {
  return programs.find((program) => works(program, ...args)) ?? (Deno.env.has("LBIT_CI") ? programs[0] : undefined);
}

export const findPython = (modules) => findTool(["/usr/bin/python3", "python3"], "-c", `import ${modules}`);
