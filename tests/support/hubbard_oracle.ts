/**
 * Brute force for both Hubbard models, on lists of occupations. The modes of fermions go 0↑ 0↓ 1↑ 1↓ …, where the solver
 * puts all up spins first, so the two share no sign.
 */
import { dot, eigen, evolve, range, sum, weighted } from "./oracle.ts";

/** Every list of so many occupations with a total. */
function fillings(modes, total, most) {
  if (modes === 0) return total === 0 ? [[]] : [];
  return range(Math.min(most, total) + 1).flatMap((n) =>
    fillings(modes - 1, total - n, most).map((rest) => [n, ...rest])
  );
}

/** The eigenvalues of the density matrix of some modes, each twice. */
function doubledWeights(states, [re, im], isInside, areFermions) {
  const part = (state, side) => String(state.filter((_, mode) => isInside(mode) === side));
  const insides = [...new Set(states.map((state) => part(state, true)))];
  const crossings = (state) =>
    sum(state.map((n, i) => isInside(i) * n * sum(state.filter((_, j) => j < i && !isInside(j)))));
  const n = insides.length;
  const rho = range(2 * n).map(() => Array(2 * n).fill(0));
  for (const group of Map.groupBy(states.keys(), (s) => part(states[s], false)).values()) {
    const own = group.map((
      s,
    ) => [s, insides.indexOf(part(states[s], true)), areFermions ? (-1) ** crossings(states[s]) : 1]);
    for (const [a, i, first] of own) {
      for (const [b, j, second] of own) {
        const real = first * second * (re[a] * re[b] + im[a] * im[b]);
        const imaginary = first * second * (im[a] * re[b] - re[a] * im[b]);
        rho[i][j] += real;
        rho[n + i][n + j] += real;
        rho[n + i][j] += imaginary;
        rho[i][n + j] -= imaginary;
      }
    }
  }
  return eigen(rho).values.filter((p) => p > 1e-15);
}

/** The observables of a resolved spec with a written state, explicit fields, a region and a list of times. */
export function hubbardOracle(spec) {
  const areFermions = spec.model === "hubbard";
  const kinds = areFermions ? 2 : 1;
  const start = [...spec.initial].flatMap((digit) =>
    areFermions ? [Number("u2".includes(digit)), Number("d2".includes(digit))] : [Number(digit)]
  );
  const sites = range(spec.fields.length);
  const firstKind = (state) => sum(state.filter((_, mode) => mode % kinds === 0));
  const states = fillings(start.length, sum(start), areFermions ? 1 : spec.maxOccupation ?? Infinity)
    .filter((state) => firstKind(state) === firstKind(start));
  const places = new Map(states.map((state, k) => [String(state), k]));
  const on = (state, site) => sum(state.slice(kinds * site, kinds * (site + 1)));
  const hops = weighted(spec, "hopping").flatMap(([i, j, a]) =>
    range(kinds).flatMap((kind) => [[kinds * i + kind, kinds * j + kind, a], [kinds * j + kind, kinds * i + kind, a]])
  );
  const matrix = states.map((state, k) => {
    const row = states.map(() => 0);
    row[k] = sum(
      sites.map((i) => spec.fields[i] * on(state, i) + spec.interaction * on(state, i) * (on(state, i) - 1) / 2),
    );
    for (const [from, to, a] of hops) {
      const next = places.get(String(state.with(from, state[from] - 1).with(to, state[to] + 1)));
      if (next === undefined) continue;
      const passed = sum(state.slice(Math.min(from, to) + 1, Math.max(from, to)));
      row[next] -= spec.hopping * a * (areFermions ? (-1) ** passed : Math.sqrt(state[from] * (state[to] + 1)));
    }
    return row;
  });
  const spectrum = eigen(matrix);
  const weights = spectrum.vectors.map((vector) => vector[places.get(String(start))]);
  const late = states.map((_, s) => sum(spectrum.vectors.map((vector, k) => (weights[k] * vector[s]) ** 2)));
  const inRegion = (state) => sum(spec.region.map((site) => on(state, site)));
  const [length] = spec.size;
  const rows = spec.times.map((time) => {
    const psi = evolve(spectrum, weights, time);
    const p = states.map((_, s) => psi[0][s] ** 2 + psi[1][s] ** 2);
    const mean = (f, chances = p) => dot(chances, states.map(f));
    const variance = (f) => mean((state) => f(state) ** 2) - mean(f) ** 2;
    const density = sites.map((i) => mean((state) => on(state, i)));
    const schmidt = doubledWeights(states, psi, (mode) => spec.region.includes(Math.floor(mode / kinds)), areFermions);
    const counts = range(sum(start) + 1).map((n) => mean((state) => Number(inRegion(state) === n)));
    return {
      density,
      imbalance: sum(sites.map((i) => on(start, i) > 0 ? density[i] : -density[i])) / (sum(start) || 1),
      covariance: sites.map((i) => mean((s) => on(s, i) * on(s, spec.origin)) - density[i] * density[spec.origin]),
      qfi: 4 * variance((state) => sum(range(length).map((x) => (-1) ** x * on(state, x)))) / length,
      fluctuation: sum(sites.map((i) => (density[i] - mean((state) => on(state, i), late)) ** 2)) / sites.length,
      entropy: -sum(schmidt.map((w) => w * Math.log(w))) / 2,
      renyi2: -Math.log(sum(schmidt.map((w) => w * w)) / 2),
      numberEntropy: -sum(counts.map((w) => w > 0 ? w * Math.log(w) : 0)),
      numberVariance: variance(inRegion),
      ...areFermions ? { magnetization: sites.map((i) => mean((state) => (state[2 * i] - state[2 * i + 1]) / 2)) } : {},
    };
  });
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}
