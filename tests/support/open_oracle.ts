/** Brute force under a drive and in a bath, by Runge-Kutta steps of a fixed length. It shares nothing with the solver. */
import { bit, dot, eigen, hamiltonian, interacting, oneBodyMatrix, onesOf, range, sum } from "./oracle.ts";

const plus = (a, b, factor) => a.map((x, k) => x + factor * b[k]);

/** The classical fourth-order steps, from t = 0. `visit` sees the start of each. */
function integrate(slope, start, time, steps, visit = () => {}) {
  const h = time / steps;
  let y = start;
  for (let k = 0; k < steps; k++) {
    visit(y);
    const k1 = slope(k * h, y);
    const k2 = slope((k + 0.5) * h, plus(y, k1, h / 2));
    const k3 = slope((k + 0.5) * h, plus(y, k2, h / 2));
    const k4 = slope((k + 1) * h, plus(y, k3, h));
    y = y.map((x, n) => x + h / 6 * (k1[n] + 2 * k2[n] + 2 * k3[n] + k4[n]));
  }
  return y;
}

/** A state is its real parts, and then its imaginary ones. */
function schroedinger(matrix, driven, { amplitude, frequency }) {
  const n = matrix.length;
  const rows = matrix.map((row) => range(n).filter((k) => row[k] !== 0));
  return (t, y) => {
    const wave = amplitude * Math.cos(frequency * t);
    const image = (s, part) => rows[s].reduce((x, k) => x + matrix[s][k] * y[part + k], wave * driven[s] * y[part + s]);
    return y.map((_, k) => k < n ? image(k, n) : -image(k - n, 0));
  };
}

function sector(spec) {
  const sites = range(spec.fields.length);
  const first = sum(sites.map((i) => spec.initial[i] << i));
  const states = range(1 << sites.length).filter((state) => onesOf(state).length === onesOf(first).length);
  const densityOf = (p) => sites.map((i) => dot(p, states.map((state) => bit(state, i))));
  return { states, start: states.indexOf(first), matrix: hamiltonian(spec, spec.fields, states), densityOf };
}

/** Of a resolved spec with explicit fields and a written state, at a time. */
export function drivenDensity(spec, time, steps) {
  const { states, start, matrix, densityOf } = sector(spec);
  const driven = states.map((state) => sum(onesOf(state).map((i) => spec.fields[i])));
  const n = states.length;
  const y = integrate(
    schroedinger(matrix, driven, spec.drive),
    range(2 * n).map((k) => Number(k === start)),
    time,
    steps,
  );
  return densityOf(range(n).map((s) => y[s] ** 2 + y[n + s] ** 2));
}

/** The many-body U(T), as the rising angles θ of its eigenvalues exp(-i θ), and its real eigenvectors. */
export function floquetStates(spec, steps) {
  const { states, matrix } = sector(spec);
  const n = states.length;
  const slope = schroedinger(matrix, states.map((state) => sum(onesOf(state).map((i) => spec.fields[i]))), spec.drive);
  const period = 2 * Math.PI / spec.drive.frequency;
  const columns = range(n).map((s) => integrate(slope, range(2 * n).map((k) => Number(k === s)), period, steps));
  const [real, imaginary] = [0, n].map((first) => columns.map((column) => column.slice(first, first + n)));
  const { vectors } = eigen(
    real.map((row, a) => row.map((x, b) => x + real[b][a] + 0.7 * (imaginary[a][b] + imaginary[b][a]))),
  );
  const meanOf = (part, vector) => dot(vector, part.map((row) => dot(row, vector)));
  const angles = vectors.map((vector) => Math.atan2(-meanOf(imaginary, vector), meanOf(real, vector)));
  return { states, angles: angles.toSorted((a, b) => a - b), vectors };
}

/** The quasi-energies of fermions, rising, and J as the plain average over every step of a period. */
export function floquetModel(spec, steps) {
  const n = spec.fields.length;
  const period = 2 * Math.PI / spec.drive.frequency;
  const slope = schroedinger(oneBodyMatrix(spec, spec.fields), spec.fields, spec.drive);
  const columns = range(n).map((i) => integrate(slope, range(2 * n).map((k) => Number(k === i)), period, steps));
  const modes = eigen(
    columns.map((_, i) =>
      range(n).map((j) => columns[Math.min(i, j)][Math.max(i, j)] + 0.3 * columns[Math.min(i, j)][n + Math.max(i, j)])
    ),
  )
    .vectors.map((phi) => {
      const path = [];
      const end = integrate(slope, [...phi, ...phi.map(() => 0)], period, steps, (y) => path.push(y));
      return { path, energy: Math.atan2(-dot(phi, end.slice(n)), dot(phi, end)) / period };
    }).sort((a, b) => a.energy - b.energy);
  const minor = (a, b, i, j) =>
    (a[i] * b[j] - a[n + i] * b[n + j] - a[j] * b[i] + a[n + j] * b[n + i]) ** 2 +
    (a[i] * b[n + j] + a[n + i] * b[j] - a[j] * b[n + i] - a[n + j] * b[i]) ** 2;
  const coupling = (l, m) =>
    sum(interacting(spec).map(([i, j, weight]) => weight * sum(l.path.map((a, k) => minor(a, m.path[k], i, j)))));
  return {
    energies: modes.map(({ energy }) => energy),
    couplings: modes.map((l) => modes.map((m) => spec.interaction * coupling(l, m) / steps)),
  };
}

/** dρ_ab/dt = -i [H, ρ]_ab + rate(a, b) ρ_ab, with ρ laid out as its real and then its imaginary part. */
function lindblad(matrix, rate) {
  const n = matrix.length;
  return (_, y) =>
    y.map((entry, k) => {
      const [a, b] = [Math.floor(k / n) % n, k % n];
      const other = k < n * n ? n * n : 0;
      let commutator = 0;
      for (let c = 0; c < n; c++) {
        commutator += matrix[a][c] * y[other + c * n + b] - y[other + a * n + c] * matrix[c][b];
      }
      return (other ? commutator : -commutator) + rate(a, b) * entry;
    });
}

/** Under dρ/dt = -i [H, ρ] + γ Σ_i (n_i ρ n_i - {n_i, ρ} / 2). */
export function dephasedDensity(spec, time, steps) {
  const { states, start, matrix, densityOf } = sector(spec);
  const n = states.length;
  const jumps = (a, b) => onesOf(a & b).length - (onesOf(a).length + onesOf(b).length) / 2;
  const slope = lindblad(matrix, (a, b) => spec.dephasing * jumps(states[a], states[b]));
  const y = integrate(slope, range(2 * n * n).map((k) => Number(k === start * (n + 1))), time, steps);
  return densityOf(range(n).map((s) => y[s * (n + 1)]));
}

/** The same for bosons on two sites: ⟨n_0⟩ from all of them on site 0. State k has k of them there. */
export function dephasedBosons({ fields, hopping, interaction, dephasing }, count, time, steps) {
  const n = count + 1;
  const onSites = (k) => [k, count - k];
  const matrix = range(n).map((k) =>
    range(n).map((other) => {
      if (other === k) return sum(onSites(k).map((m, i) => fields[i] * m + interaction * m * (m - 1) / 2));
      const most = Math.max(k, other);
      return Math.abs(other - k) === 1 ? -hopping * Math.sqrt(most * (count - most + 1)) : 0;
    })
  );
  const jumps = (a, b) => sum(onSites(a).map((m, i) => m * onSites(b)[i] - (m ** 2 + onSites(b)[i] ** 2) / 2));
  const start = range(2 * n * n).map((k) => Number(k === count * (n + 1)));
  const y = integrate(lindblad(matrix, (a, b) => dephasing * jumps(a, b)), start, time, steps);
  return sum(range(n).map((k) => k * y[k * (n + 1)]));
}
