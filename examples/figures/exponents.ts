/** The exponent α of Δn² against the localisation length ξ, from both initial states, and ξ against 1 / ln W. */
import { type Chart, type Curve, localization, type SpecInput } from "../../mod.ts";
import { curveOf, type Figure, LOG_TIME, withError } from "../figure.ts";
import type { Runs } from "../runs.ts";

export default async function (runs: Runs): Promise<Figure> {
  const strengths = runs.some([6, 10, 20, 50, 100]);
  const panels: Chart[] = [];
  const exponents: Curve[] = [];
  const findings: string[] = [];
  const found = await Promise.all(strengths.map((disorder) => localization({ disorder, seed: 1 })));
  const lengths = found.map(({ length }) => length);
  for (const initial of ["cdw", "lbit-superposition"]) {
    const curves: Curve[] = [];
    const values: number[] = [];
    const errors: number[] = [];
    for (const [k, disorder] of strengths.entries()) {
      const times = { from: 1, to: 1e12, count: 25 };
      const spec: SpecInput = {
        size: [200],
        disorder,
        initial,
        times,
        observables: ["fluctuation"],
        realizations: 500,
      };
      const [alpha] = await runs.fit(spec, { from: 1e3 });
      curves.push(curveOf(await runs.run(spec), `W = ${disorder}`));
      values.push(alpha.value!);
      errors.push(alpha.stderr!);
      const ratio = { value: alpha.value! / lengths[k], stderr: alpha.stderr! / lengths[k] };
      findings.push(`${initial}, W = ${disorder}: α = ${withError(alpha)}, α / ξ = ${withError(ratio)}`);
    }
    panels.push({
      title: `initial: ${initial}`,
      x: LOG_TIME,
      y: { label: "temporal fluctuation Δn²", scale: "log" },
      curves,
    });
    exponents.push({ label: initial, x: lengths, y: values, error: errors, markers: true });
  }
  const against = {
    label: "",
    x: strengths.map((w) => 1 / Math.log(w)),
    y: lengths,
    error: found.map(({ stderr }) => stderr),
  };
  panels.push(
    {
      title: "fitted from t = 10³ on",
      x: { label: "localisation length ξ" },
      y: { label: "exponent α" },
      curves: exponents,
    },
    {
      title: "transfer matrix, band centre",
      x: { label: "1 / ln W" },
      y: { label: "localisation length ξ" },
      curves: [{ ...against, markers: true }],
    },
  );
  for (const { disorder, length, stderr } of found) {
    findings.push(
      `W = ${disorder}: ξ = ${withError({ value: length, stderr })}, ξ ln W = ${
        (length * Math.log(disorder)).toFixed(2)
      }`,
    );
  }
  return { panels, findings };
}
