/**
 * The Lindblad equation of fermions in 70-digit arithmetic, with none of the solver. It squares exp(L h) as whole
 * numbers over 2^240, so that neither a slow rate nor a late time is lost to rounding.
 */
const BITS = 240n;
const ONE = 1n << BITS;

/** A double, exactly. */
const fixed = (x) => BigInt(Math.round(x * 2 ** Number(BITS)));
const times = (a, b) => a * b >> BITS;
const range = (count) => [...Array(count).keys()];
const image = (matrix, x) => matrix.map((row) => row.reduce((sum, value, k) => sum + value * x[k], 0n) >> BITS);

function product(a, b) {
  const columns = b.map((_, column) => b.map((row) => row[column]));
  return a.map((row) => image(columns, row));
}

/** H among bit masks. Mode i is site i, and with two spins mode sites + i is the spin down there. */
function hamiltonian({ fields, bonds, interaction = 0, model }, start) {
  const sites = fields.length;
  const offsets = model === "hubbard" ? [0, sites] : [0];
  const ones = (mask) => [...mask.toString(2)].filter((digit) => digit === "1").length;
  const counts = (mask) => offsets.map((offset) => ones(mask >> offset & (1 << sites) - 1)).join();
  const masks = range(1 << sites * offsets.length).filter((mask) => counts(mask) === counts(start));
  const numbers = masks.map((mask) => fields.map((_, i) => offsets.reduce((n, at) => n + (mask >> at + i & 1), 0)));
  const h = masks.map(() => masks.map(() => 0n));
  masks.forEach((mask, s) => {
    const n = numbers[s];
    fields.forEach((field, i) => h[s][s] += BigInt(n[i]) * fixed(field) + (n[i] === 2 ? fixed(interaction) : 0n));
    for (const [i, j, a = 1] of bonds) {
      if (model !== "hubbard") h[s][s] += BigInt(n[i] * n[j]) * fixed(interaction);
      for (const [low, high] of offsets.map((at) => [at + Math.min(i, j), at + Math.max(i, j)])) {
        if ((mask >> low & 1) === (mask >> high & 1)) continue;
        const passed = ones(mask >> low + 1 & (1 << high - low - 1) - 1);
        h[masks.indexOf(mask ^ 1 << low ^ 1 << high)][s] += fixed(-0.5 * a * (-1) ** passed);
      }
    }
  });
  return { masks, numbers, h };
}

/** For X = Re ρ + Im ρ the equation is dX/dt = Xᵀ H - H Xᵀ - (γ / 2) Σ_i (n_i(a) - n_i(b))² X_ab. */
function generator({ numbers, h }, dephasing) {
  const n = h.length;
  return range(n * n).map((entry) => {
    const [a, b] = [Math.floor(entry / n), entry % n];
    const row = Array(n * n).fill(0n);
    for (const c of range(n)) {
      row[c * n + a] += h[c][b];
      row[b * n + c] -= h[a][c];
    }
    row[entry] -= fixed(dephasing / 2) * BigInt(numbers[a].reduce((sum, x, i) => sum + (x - numbers[b][i]) ** 2, 0));
    return row;
  });
}

/** The states of some starts at each time, which must be a whole number. */
function evolved(matrix, starts, wholeTimes) {
  const norm = Math.max(...matrix.map((row) => row.reduce((sum, x) => sum + Math.abs(Number(x) / Number(ONE)), 0)));
  const halvings = BigInt(Math.max(0, Math.ceil(Math.log2(norm))) + 16);
  let power = matrix.map((row) => row.map(() => 0n));
  for (let order = 12n; order > 0n; order--) {
    const plusOne = power.map((row, i) => row.with(i, row[i] + ONE));
    power = product(matrix, plusOne).map((row) => row.map((x) => (x >> halvings) / order));
  }
  power = power.map((row, i) => row.with(i, row[i] + ONE));
  const states = wholeTimes.map(() => starts);
  for (let steps = wholeTimes.map((time) => BigInt(time) << halvings); steps.some(Boolean);) {
    steps.forEach((count, t) => count & 1n && (states[t] = states[t].map((x) => image(power, x))));
    steps = steps.map((count) => count >> 1n);
    power = product(power, power);
  }
  return states;
}

/** ⟨n_i⟩ for each time and site, summed over some initial masks with the same numbers of particles. */
function densityFrom(spec, starts) {
  const space = hamiltonian(spec, starts[0]);
  const n = space.masks.length;
  const pure = (start) => range(n * n).map((entry) => entry === space.masks.indexOf(start) * (n + 1) ? ONE : 0n);
  return evolved(generator(space, spec.dephasing), starts.map(pure), spec.times).map((states) =>
    spec.fields.map((_, i) => {
      const terms = states.flatMap((x) => space.numbers.map((own, s) => times(x[s * (n + 1)], fixed(own[i]))));
      return Number(terms.reduce((a, b) => a + b)) / Number(ONE);
    })
  );
}

/** Without interaction each spinless particle follows its own equation, which is far smaller. */
export function manyDigitDensity(spec) {
  const { initial, interaction = 0, model } = spec;
  const bits = [...initial].flatMap((digit, i) => [
    ..."1u2".includes(digit) ? [1 << i] : [],
    ..."d2".includes(digit) ? [1 << initial.length + i] : [],
  ]);
  return densityFrom(spec, interaction === 0 && model !== "hubbard" ? bits : [bits.reduce((a, b) => a + b)]);
}
