// @ts-check
/** The text of the field `terms`: a line for each term, and one such as `kick.strength=1.4,1.5` for each sweep. */

const SWEEP = /^\s*(?:terms\.)?([\w-]+\.\w+)\s*=\s*(.*?)\s*$/;

/** @type {(text: string) => { terms: string, sweeps: [path: string, values: string][] }} */
export function splitTerms(text) {
  const lines = text.split("\n");
  return {
    terms: lines.filter((line) => !SWEEP.test(line)).join(" ").trim(),
    sweeps: lines.flatMap((line) => {
      const [, path, values] = SWEEP.exec(line) ?? [];
      return path ? [[`terms.${path}`, values]] : [];
    }),
  };
}

/** @type {(value: unknown) => string} */
const partText = (value) => [value].flat().map((item) => [item].flat().join("-")).join("/");

/** @type {(spec: import("./fields.js").Spec) => string} */
export function termsText({ terms = {}, sweep = {} }) {
  const lines = Object.entries(/** @type {object} */ (terms)).map(([name, { operator, ...parts }]) =>
    [`${name}:${operator}`, ...Object.entries(parts).map(([part, value]) => `${part}=${partText(value)}`)].join()
  );
  const swept = Object.entries(sweep).filter(([path]) => path.startsWith("terms."));
  return [...lines, ...swept.map(([path, values]) => `${path.slice("terms.".length)}=${values}`)].join("\n");
}
