/** Compiles `assembly/` into `kernel.wasm`. With `--check` it fails if the committed file differs instead. */
import asc from "npm:assemblyscript@0.28.20/asc";

/**
 * The sources are written so that Deno's tools take them: imports end in ".ts", and the decorator `@inline` stands in a
 * comment, since the formatter drops it from a function.
 */
function toAssemblyScript(source: string): string {
  return source.replaceAll('.ts";', '";').replaceAll("// @inline", "@inline");
}

const target = new URL("kernel.wasm", import.meta.url);
let binary: Uint8Array = new Uint8Array();
const options =
  "-O3 --noAssert --runtime stub --enable simd,relaxed-simd --outFile kernel.wasm --use abort= --disableWarning 112,201";
const { error, stderr } = await asc.main(["assembly/index.ts", ...options.split(" ")], {
  readFile(name: string): Promise<string | null> {
    return Deno.readTextFile(new URL(name, import.meta.url)).then(toAssemblyScript, () => null);
  },
  writeFile(_name: string, contents: Uint8Array | string): void {
    if (typeof contents !== "string") binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  Deno.exit(1);
}
if (!Deno.args.includes("--check")) await Deno.writeFile(target, binary);
else if ((await Deno.readFile(target)).join() !== binary.join()) {
  console.error("lib/kernel/kernel.wasm does not match its source: run `deno task build` and commit the result");
  Deno.exit(1);
}
