/** Spec files: JSON with comments, TOML or YAML. Each parser loads only when a file needs it. */
import { InputError, invalid, isRecord, messageOf } from "../../lib/doors/basics.ts";
import { checkNesting, MEGABYTE, nameOf, readText } from "./read.ts";

/** A result, which can be large, is JSON. The other parsers are much slower, so their limit is lower. */
const MOST_JSON = 64 * MEGABYTE;
const MOST_OTHER = 4 * MEGABYTE;

async function parseToml(text: string): Promise<unknown> {
  const { parse, TomlError } = await import("npm:smol-toml@^1.6.0");
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    throw new Error(
      `line ${error.line}: ${error.message.split("\n")[0]}, in ${
        JSON.stringify(text.split("\n")[error.line - 1]?.slice(0, 60))
      }`,
    );
  }
}

async function parseYaml(text: string): Promise<unknown> {
  const { isScalar, parseDocument, visit } = await import("npm:yaml@^2.8.0");
  // The core schema of YAML 1.2, whatever the file declares: under 1.1, 1e12 would be a string and 010 would be 8.
  const document = parseDocument(text, { schema: "core" });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) throw new Error(`not valid YAML: ${problem.message.split("\n")[0].replace(/:$/, "")}`);
  visit(document, {
    Pair(_, { key, value }): void {
      if (isScalar(key) && key.value === "initial" && isScalar(value) && typeof value.value === "number") {
        value.value = value.source;
      }
    },
  });
  return document.toJS();
}

function formatOf(path: string, text: string): "json" | "toml" | "yaml" {
  const extension = /\.(jsonc?|toml|ya?ml)$/i.exec(path)?.[1].toLowerCase();
  if (extension) return extension === "toml" ? "toml" : extension.startsWith("json") ? "json" : "yaml";
  const first = /^[ \t]*([^#\s].*)/m.exec(text)?.[1] ?? "";
  return /^[{/]/.test(first) ? "json" : /^(\[|[\w."'-]+\s*=)/.test(first) ? "toml" : "yaml";
}

function keysOf(spec: Record<string, unknown>): Record<string, unknown> {
  if (typeof spec.initial === "number") {
    throw invalid("initial", 'in quotes, as in "0101", so that no leading 0 is lost', spec.initial);
  }
  delete spec.$schema;
  return spec;
}

export async function readSpecFile(path: string): Promise<Record<string, unknown>> {
  const text = (await readText(path, "spec", MOST_JSON)).replace(/[\u00a0\u202f]/g, " ");
  const format = formatOf(path, text);
  if (format !== "json" && text.length > MOST_OTHER) {
    throw new InputError(
      "spec",
      `${nameOf(path)} must be at most ${
        MOST_OTHER / MEGABYTE
      } MB as ${format.toUpperCase()}; give the fields with --fields`,
    );
  }
  checkNesting(text, path, "spec");
  let parsed: unknown;
  try {
    parsed =
      await (format === "json" ? (await import("./jsonc.ts")).parseJsonc : format === "toml" ? parseToml : parseYaml)(
        text,
      );
  } catch (error) {
    const hint = /initial["']?\s*[:=]\s*0\d/.test(text) && format !== "yaml"
      ? '. Put a string of 0 and 1 in quotes: "0101".'
      : "";
    throw new InputError(
      "spec",
      `${nameOf(path)}, ${error instanceof RangeError ? "nesting is too deep" : messageOf(error)}${hint}`,
    );
  }
  if (!isRecord(parsed)) throw invalid("spec", `a set of keys and values in ${nameOf(path)}`, parsed);
  const isResult = "format" in parsed && isRecord(parsed.spec);
  return keysOf(isResult ? parsed.spec as Record<string, unknown> : parsed);
}
