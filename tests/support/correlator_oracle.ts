/** The correlators by their definitions, from the whole matrix U(t) of each sector. It shares nothing with the solver. */
import { bit, eigen, hamiltonian, oneBodyMatrix, onesOf, range, slaterStates, sum } from "./oracle.ts";

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const conjugate = ([a, b]) => [a, -b];
const total = (numbers) => [0, 1].map((part) => sum(numbers.map((number) => number[part])));
const scaled = (number, factor) => number.map((part) => part * factor);

/** Under H_eff, the bond that closes a ring of spins changes its sign with the parity of the particles. */
function spectrumOf(spec, states, levelShift) {
  const matrix = hamiltonian(spec, spec.fields, states);
  if (spec.method === "exact") return eigen(matrix);
  const isTwisted = spec.model === "xxz" && onesOf(states[0]).length % 2 === 0;
  const oneBody = oneBodyMatrix(spec, spec.fields).map((row, i) =>
    row.map((entry, j) => i === j ? entry + levelShift[i] : isTwisted && Math.abs(i - j) > 1 ? -entry : entry)
  );
  return slaterStates(matrix, eigen(oneBody).vectors, states);
}

function propagator({ values, vectors }, time) {
  const phases = values.map((energy) => [Math.cos(energy * time), -Math.sin(energy * time)]);
  return vectors[0].map((_, r) =>
    vectors[0].map((_, s) => total(vectors.map((vector, k) => scaled(phases[k], vector[r] * vector[s]))))
  );
}

/** <c†_o c_x> in a vector. */
function hopMean(states, psi, origin, x) {
  return total(states.flatMap((state, k) => {
    if (!bit(state, x) || (x !== origin && bit(state, origin))) return [];
    const passed = onesOf(state).filter((site) => (site - x) * (site - origin) < 0).length;
    return [scaled(times(conjugate(psi[states.indexOf(state ^ 1 << x ^ 1 << origin)]), psi[k]), (-1) ** passed)];
  }));
}

/** Of a resolved spec with explicit fields. `levelShift` is added to the levels that the orbitals are found from. */
export function correlators(spec, levelShift = spec.fields.map(() => 0)) {
  const sites = range(spec.fields.length);
  const isHot = spec.initial === "infinite-temperature";
  const first = isHot ? null : sum(sites.map((site) => spec.initial[site] << site));
  const z = (state, site) => 2 * bit(state, site) - 1;
  const blank = () => spec.times.map(() => sites.map(() => 0));
  const found = { own: blank(), twoTime: blank(), otoc: blank(), coherence: blank(), coherenceImag: blank() };
  for (const count of isHot ? range(sites.length + 1) : [onesOf(first).length]) {
    const states = range(1 << sites.length).filter((state) => onesOf(state).length === count);
    const spectrum = spectrumOf(spec, states, levelShift);
    spec.times.forEach((time, t) => {
      const u = propagator(spectrum, time);
      states.forEach((start, s) => {
        const weight = isHot ? 2 ** -sites.length : Number(start === first);
        for (const x of weight > 0 ? sites : []) {
          const later = states.map((_, r) =>
            total(states.map((state, k) => scaled(times(conjugate(u[k][r]), u[k][s]), z(state, x))))
          );
          found.own[t][x] += weight * later[s][0] * z(start, x);
          found.twoTime[t][x] += weight * later[s][0] * z(start, spec.origin);
          const commutator = later.map((entry, r) => scaled(entry, z(start, spec.origin) - z(states[r], spec.origin)));
          found.otoc[t][x] += weight * sum(commutator.flat().map((part) => part * part)) / 2;
          const [re, im] = hopMean(states, u.map((row) => row[s]), spec.origin, x);
          found.coherence[t][x] += weight * re;
          found.coherenceImag[t][x] += weight * im;
        }
      });
    });
  }
  return { ...found, autocorrelation: found.own.map((row) => sum(row) / sites.length) };
}
