/**
 * Brute force on bit masks, with ml-matrix for every eigenproblem and determinant. It imports nothing of the solver and
 * has no formula for J: H_eff is the diagonal of H among Slater states.
 */
import { determinant, EigenvalueDecomposition, Matrix } from "npm:ml-matrix@^6.15.1";

export const range = (count) => [...Array(count).keys()];
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const bit = (state, site) => state >> site & 1;
export const onesOf = (state) => range(31).filter((site) => bit(state, site));
export const dot = (a, b) => sum(a.map((x, k) => x * b[k]));

/** Rising eigenvalues, and the eigenvectors as rows. */
export function eigen(rows) {
  const found = new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true });
  return { values: found.realEigenvalues, vectors: found.eigenvectorMatrix.transpose().to2DArray() };
}

/** Each pair of sites once, with its shortest distance. */
export function pairsOf({ size, boundary }) {
  const sites = size.reduce((a, b) => a * b);
  const place = (
    i,
  ) => [i % size[0], Math.floor(i / size[0]) % (size[1] ?? 1), Math.floor(i / size[0] / (size[1] ?? 1))];
  const gap = (i, j, axis) => {
    const plain = Math.abs(place(i)[axis] - place(j)[axis]);
    return boundary[axis] === "periodic" ? Math.min(plain, size[axis] - plain) : plain;
  };
  return range(sites).flatMap((j) =>
    range(j).map((i) => [i, j, Math.hypot(...size.map((_, axis) => gap(i, j, axis)))])
  );
}

/** The pairs of one term of H, each with its factor. */
export function weighted(spec, term) {
  if (spec.bonds) {
    return spec.bonds.map(([i, j, a = 1, b = 1]) => [Math.min(i, j), Math.max(i, j), term === "hopping" ? a : b]);
  }
  const exponent = spec[`${term}Exponent`];
  const reach = exponent === undefined ? 1 : spec[`${term}Cutoff`] ?? Infinity;
  return pairsOf(spec).filter(([, , r]) => r <= reach).map(([i, j, r]) => [i, j, r ** -(exponent ?? 0)]);
}

export const interacting = (spec) => weighted(spec, "interaction");

/** H among some states. The XXZ model is written directly in spins, with no signs at all. */
export function hamiltonian(spec, fields, states) {
  const spins = spec.model === "xxz";
  const shift = spins ? 0.5 : 0;
  const pairs = interacting(spec);
  const bonds = weighted(spec, "hopping");
  const strength = spins ? spec.exchange * spec.anisotropy : spec.interaction;
  return states.map((state, k) => {
    const row = states.map(() => 0);
    const z = (site) => bit(state, site) - shift;
    row[k] = sum(fields.map((h, i) => h * z(i))) + sum(pairs.map(([i, j, weight]) => strength * weight * z(i) * z(j)));
    for (const [i, j, a] of bonds.filter(([i, j]) => bit(state, i) !== bit(state, j))) {
      const passed = onesOf(state).filter((site) => site > i && site < j).length;
      row[states.indexOf(state ^ 1 << i ^ 1 << j)] += a * (spins ? spec.exchange / 2 : -spec.hopping * (-1) ** passed);
    }
    return row;
  });
}

export function oneBodyMatrix(spec, fields) {
  return hamiltonian(spec, fields, fields.map((_, site) => 1 << site));
}

/** The orbitals of h₀ plus the mean field of their own dephased one-body matrix, by plain mixing. */
export function hartreeFock(spec, fields, occupation) {
  const bare = oneBodyMatrix(spec, fields);
  const dephased = (orbitals) => {
    const filled = orbitals.map((phi) => dot(phi.map((x) => x * x), occupation));
    return bare.map((row, i) => row.map((_, j) => sum(orbitals.map((phi, l) => filled[l] * phi[i] * phi[j]))));
  };
  let orbitals = eigen(bare).vectors;
  let rho = dephased(orbitals);
  for (let step = 0; step < 150; step++) {
    const h = bare.map((row) => [...row]);
    for (const [i, j, weight] of interacting(spec)) {
      const strength = spec.interaction * weight;
      h[i][i] += strength * rho[j][j];
      h[j][j] += strength * rho[i][i];
      h[j][i] = h[i][j] -= strength * rho[i][j];
    }
    orbitals = eigen(h).vectors;
    rho = dephased(orbitals).map((row, i) => row.map((x, j) => (x + rho[i][j]) / 2));
  }
  return orbitals;
}

/** The Slater states of some orbitals, and their energies under H. */
export function slaterStates(matrix, orbitals, states) {
  const minor = (chosen, state) => onesOf(chosen).map((l) => onesOf(state).map((site) => orbitals[l][site]));
  const vectors = states.map((chosen) => states.map((state) => state ? determinant(minor(chosen, state)) : 1));
  return { vectors, values: vectors.map((vector) => dot(vector, matrix.map((row) => dot(row, vector)))) };
}

/** The real and imaginary parts of Σ_k weights_k exp(-i E_k t) |k>. */
export function evolve({ values, vectors }, weights, time) {
  return [Math.cos, (x) => -Math.sin(x)].map((part) => {
    const now = values.map((energy, k) => weights[k] * part(energy * time));
    return vectors[0].map((_, s) => sum(vectors.map((vector, k) => now[k] * vector[s])));
  });
}

/** The eigenvalues of the left density matrix, each twice. Moving the left fermions to the front brings the signs. */
export function doubledWeights(spec, states, [re, im], isLeft) {
  const mask = sum(range(31).filter(isLeft).map((site) => 2 ** site));
  const lefts = [...new Set(states.map((s) => s & mask))];
  const crossings = (s) => sum(onesOf(s & mask).map((i) => onesOf(s & ~mask).filter((j) => j < i).length));
  const signs = states.map((state) => spec.model === "xxz" ? 1 : (-1) ** crossings(state));
  const n = lefts.length;
  const rho = range(2 * n).map(() => Array(2 * n).fill(0));
  states.forEach((first, a) =>
    states.forEach((second, b) => {
      if ((first & ~mask) !== (second & ~mask)) return;
      const i = lefts.indexOf(first & mask);
      const j = lefts.indexOf(second & mask);
      const sign = signs[a] * signs[b];
      const real = sign * (re[a] * re[b] + im[a] * im[b]);
      const imaginary = sign * (im[a] * re[b] - re[a] * im[b]);
      rho[i][j] += real;
      rho[n + i][n + j] += real;
      rho[n + i][j] += imaginary;
      rho[i][n + j] -= imaginary;
    })
  );
  return eigen(rho).values.filter((p) => p > 1e-15);
}

/** Every observable of a resolved spec with a list of times, under its method; `orbitals` replaces the Anderson ones. */
export function oracle(spec, fields, occupation, orbitals = undefined) {
  const sites = range(fields.length);
  const [length] = spec.size;
  const particles = sum(occupation);
  const states = range(1 << sites.length).filter((state) => onesOf(state).length === particles);
  const matrix = hamiltonian(spec, fields, states);
  const start = states.indexOf(dot(occupation, sites.map((i) => 1 << i)));
  const spectrum = spec.method === "exact"
    ? eigen(matrix)
    : slaterStates(matrix, orbitals ?? eigen(oneBodyMatrix(spec, fields)).vectors, states);
  const weights = spectrum.vectors.map((vector) => vector[start]);
  const region = spec.region ?? sites.filter((site) => site % length < Math.floor(length / 2));
  const isLeft = (site) => region.includes(site);
  const ensemble = states.map((_, s) => sum(spectrum.vectors.map((vector, k) => (weights[k] * vector[s]) ** 2)));
  const densityOf = (p) => sites.map((site) => dot(p, states.map((state) => bit(state, site))));
  const average = densityOf(ensemble);
  const rows = spec.times.map((time) => {
    const psi = evolve(spectrum, weights, time);
    const p = states.map((_, s) => psi[0][s] ** 2 + psi[1][s] ** 2);
    const mean = (f) => dot(p, states.map(f));
    const density = densityOf(p);
    const weightsOf = (some) => doubledWeights(spec, states, psi, (site) => some.includes(site));
    const entropyOf = (some) => -sum(weightsOf(some).map((w) => w * Math.log(w))) / 2;
    const variance = (f) => mean((state) => f(state) ** 2) - mean(f) ** 2;
    const covariance = sites.map((i) =>
      mean((s) => bit(s, i) * bit(s, spec.origin)) - density[i] * density[spec.origin]
    );
    return {
      density,
      magnetization: density.map((n) => n - 0.5),
      imbalance: dot(density, occupation.map((n) => 2 * n - 1)) / (particles || 1),
      covariance,
      correlation: covariance.map(Math.abs),
      qfi: 4 * variance((state) => sum(range(length).map((x) => (-1) ** x * bit(state, x)))) / length,
      fluctuation: sum(density.map((n, i) => (n - average[i]) ** 2)) / sites.length,
      entropy: entropyOf(region),
      renyi2: -Math.log(sum(weightsOf(region).map((w) => w * w)) / 2),
      mutualInformation: spec.otherRegion &&
        entropyOf(region) + entropyOf(spec.otherRegion) - entropyOf([...region, ...spec.otherRegion]),
      numberEntropy: -sum(
        range(particles + 1).map((n) => mean((state) => Number(onesOf(state).filter(isLeft).length === n)))
          .map((w) => w > 0 ? w * Math.log(w) : 0),
      ),
      numberVariance: variance((state) => onesOf(state).filter(isLeft).length),
    };
  });
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}
