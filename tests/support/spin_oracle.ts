/** Spins under any Pauli terms, by Taylor series on the whole state. Site i is bit i, and a bit of 1 is up. */
import { range, sum } from "./oracle.ts";

const mul = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d]) => [a + c, b + d];

/** Each matrix by the bit that it acts on: the bit that it leaves, and its factor. Y|up> = i|down>. */
const PAULI = {
  X: [[1, [1, 0]], [0, [1, 0]]],
  Y: [[1, [0, -1]], [0, [0, 1]]],
  Z: [[0, [-1, 0]], [1, [1, 0]]],
};

/** A sum of copies [letters, sites, value], times a state. */
export function applied(copies, state) {
  const result = state.map(() => [0, 0]);
  for (const [letters, sites, value] of copies) {
    state.forEach((amplitude, from) => {
      let [to, product] = [from, mul(amplitude, [value, 0])];
      sites.forEach((site, k) => {
        const [bit, factor] = PAULI[letters[k]][from >> site & 1];
        [to, product] = [to & ~(1 << site) | bit << site, mul(product, factor)];
      });
      result[to] = plus(result[to], product);
    });
  }
  return result;
}

/** exp(-i t × the sum of the copies), times a state. */
export function evolved(copies, time, state) {
  const count = Math.ceil(Math.abs(time) * sum(copies.map(([, , value]) => Math.abs(value))) / 2);
  for (let step = 0; step < count; step++) {
    for (let order = 1, term = state; order < 24; order++) {
      term = applied(copies, term).map((amplitude) => mul(amplitude, [0, -time / count / order]));
      state = state.map((amplitude, s) => plus(amplitude, term[s]));
    }
  }
  return state;
}

export const overlap = (a, b) => sum(a.map(([re, im], s) => re * b[s][0] + im * b[s][1]));
export const spinAlong = (axis, site, state) => overlap(state, applied([[axis, [site], 0.5]], state));

export const tiltedState = (theta, phi) =>
  range(2 ** theta.length).map((s) =>
    theta.map((angle, site) =>
      s >> site & 1
        ? [Math.cos(angle / 2), 0]
        : mul([Math.sin(angle / 2), 0], [Math.cos(phi[site]), Math.sin(phi[site])])
    ).reduce(mul)
  );

/** The copies of some named terms, which must list their places and values. */
export const copiesOf = ({ terms, fields }, names = [...Object.keys(terms), "fields"]) =>
  names.flatMap((name) =>
    name === "fields"
      ? fields.map((field, site) => ["Z", [site], field / 2])
      : terms[name].places.map((place, k) => [terms[name].operator, [place].flat(), terms[name].values[k]])
  );

/** The state after a time, which under `steps` counts periods. A negative one runs backwards. */
export function stateAt(spec, time, state) {
  if (!spec.steps) return evolved(copiesOf(spec), time, state);
  const steps = range(Math.abs(time)).flatMap(() => time > 0 ? spec.steps : spec.steps.toReversed());
  return steps.reduce((now, names) => evolved(copiesOf(spec, names), Math.sign(time), now), state);
}
