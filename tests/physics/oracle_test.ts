import { realization, simulate } from "../../mod.ts";
import { assert, assertClose, fc, forAll, uniform } from "../support/assert.ts";
import { QUENCH_OBSERVABLES } from "../support/observables.ts";
import {
  bit,
  dot,
  eigen,
  evolve,
  hamiltonian,
  hartreeFock,
  oneBodyMatrix,
  onesOf,
  oracle,
  pairsOf,
  range,
  slaterStates,
  sum,
} from "../support/oracle.ts";

const { constantFrom: oneOf } = fc;
const signed = (least, most) => fc.tuple(oneOf(1, -1), uniform(least, most)).map(([sign, size]) => sign * size);
const chains = oneOf([1], [2], [3], [4], [5], [6], [7], [8]);
const lattices = fc.oneof(chains, oneOf([2, 2], [3, 2], [2, 3], [4, 2], [2, 4], [1, 5], [5, 1], [2, 2, 2]));

/** Specs on small lattices; `more` gives further keys, or other values. */
function specs(more = {}, sizes = lattices) {
  return sizes.chain((size) =>
    fc.record({
      size: fc.constant(size),
      boundary: fc.tuple(...size.map(() => oneOf("periodic", "open"))),
      disorder: uniform(0.5, 8),
      ...("model" in more ? {} : { hopping: signed(0.2, 1.2), interaction: signed(0, 1.5) }),
      initial: fc.tuple(...range(size.reduce((a, b) => a * b)).map(() => oneOf("0", "1"))).map((bits) => bits.join("")),
      times: fc.array(uniform(-2, 4).map((power) => 10 ** power), { minLength: 1, maxLength: 5 }),
      origin: fc.nat(size.reduce((a, b) => a * b) - 1),
      seed: fc.nat(),
      // Each site is in the region, in the other region, or in neither.
      roles: fc.tuple(...range(size.reduce((a, b) => a * b)).map(() => oneOf(0, 1, 2))),
      ...more,
    })
  );
}

/** The regions that are not empty. Where the first is, the default stands, and there is no second. */
function regionsOf(roles) {
  const [region, otherRegion] = [0, 1].map((role) => range(roles.length).filter((site) => roles[site] === role));
  if (region.length === 0) return {};
  return otherRegion.length === 0 ? { region } : { region, otherRegion };
}

/** The last finds its entropies from the orbitals near the cut, where the others use the state vector. */
const ROUTES = [
  { method: "exact", tolerance: 0 },
  { method: "lbit", tolerance: 0 },
  { method: "lbit", tolerance: 1e-6, entropyTolerance: 1e-7 },
];

async function checkAgainstOracle({ roles = [], ...input }, orbitalsOf = () => undefined, routes = ROUTES) {
  const regions = regionsOf(roles);
  const names = QUENCH_OBSERVABLES.filter((name) => regions.otherRegion || name !== "mutualInformation");
  const one = realization({ ...input, method: routes.at(-1).method });
  const occupation = (await one.observe("density", [0]))[0].map(Math.round);
  if (/^[01]+$/.test(input.initial)) assert.equal(occupation.join(""), input.initial);
  for (const route of routes) {
    const { spec, observables } = await simulate({ ...input, ...regions, ...route, observables: names });
    const expected = oracle(spec, one.fields, occupation, orbitalsOf(spec, one.fields, occupation));
    for (const name of names) {
      assertClose(
        observables[name].mean,
        expected[name],
        route.tolerance || 1e-8,
        `${name} by ${JSON.stringify(route)}`,
      );
    }
  }
}

Deno.test("every observable matches the oracle on random lattices, fillings and signs", () =>
  forAll(specs(), 80, checkAgainstOracle));

Deno.test("each potential, tilt and named state matches the oracle", () =>
  forAll(
    specs({
      potential: oneOf("uniform", "gaussian", "aubry-andre"),
      tilt: oneOf(0, 0.7, -2),
      initial: oneOf("cdw", "domain-wall", "checkerboard", "random"),
    }, fc.oneof(chains, oneOf([3, 2], [2, 3]))).filter(({ potential, size }) =>
      potential !== "aubry-andre" || !size[1]
    ),
    40,
    checkAgainstOracle,
  ));

Deno.test("power-law interactions match the oracle, with and without a cut-off", () =>
  forAll(
    specs({ interactionExponent: uniform(0, 4), interactionCutoff: oneOf(undefined, 1, 1.5, 2, 3) }),
    30,
    checkAgainstOracle,
  ));

Deno.test("the Hartree-Fock basis matches the oracle's own self-consistent orbitals", () =>
  forAll(
    specs({
      basis: fc.constant("hartree-fock"),
      disorder: uniform(4, 8),
      interaction: signed(0.01, 0.15),
      interactionExponent: oneOf(undefined, 2),
    }),
    25,
    (input) => checkAgainstOracle(input, hartreeFock),
  ));

/** The orbitals of the spin chain's fermions: V/2 less on a site for each partner, and a closing sign by parity. */
function spinOrbitals(spec, fields, occupation) {
  const matrix = oneBodyMatrix(spec, fields);
  const last = fields.length - 1;
  const vacuum = hamiltonian(spec, fields, [0])[0][0];
  const sign = last > 1 && sum(occupation) % 2 === 0 ? -1 : 1;
  if (last > 0) matrix[0][last] = matrix[last][0] *= sign;
  return eigen(matrix.map((row, i) => row.with(i, row[i] - vacuum))).vectors;
}

const spinKeys = { model: fc.constant("xxz"), exchange: signed(0.5, 2), anisotropy: signed(0, 1.5) };

Deno.test("the XXZ chain matches a diagonalisation in spins", () =>
  forAll(
    specs({ ...spinKeys, interactionExponent: oneOf(undefined, undefined, 2) }, chains),
    40,
    (input) => checkAgainstOracle(input, spinOrbitals),
  ));

/** The same specs, on a random share of all pairs, each written from either end and with factors of either sign. */
function onGraphs(arbitrary) {
  return arbitrary.filter(({ initial }) => initial.length > 1).chain((spec) => {
    const pairs = pairsOf(spec).map(([i, j]) =>
      fc.tuple(oneOf([i, j], [j, i]), fc.array(signed(0.2, 1.5), { maxLength: 2 })).map((parts) => parts.flat())
    );
    return fc.tuple(...pairs).chain((bonds) => fc.shuffledSubarray(bonds, { minLength: 1 })).map((bonds) => ({
      ...spec,
      bonds,
    }));
  });
}

const longHops = { hoppingExponent: uniform(0, 4), hoppingCutoff: oneOf(undefined, 1.5, 2, 3) };

Deno.test("any graph, and hopping by a power law, match the oracle", async () => {
  await forAll(onGraphs(specs()), 30, checkAgainstOracle);
  await forAll(specs({ ...longHops, interactionExponent: oneOf(undefined, 2) }), 20, checkAgainstOracle);
  const weak = { basis: fc.constant("hartree-fock"), disorder: uniform(6, 9), interaction: signed(0.01, 0.05) };
  await forAll(onGraphs(specs(weak)), 8, (input) => checkAgainstOracle(input, hartreeFock));
});

Deno.test("spins match the oracle on any lattice or graph, and with long hops", () =>
  forAll(
    fc.oneof(specs(spinKeys), onGraphs(specs(spinKeys)), specs({ ...spinKeys, ...longHops })),
    45,
    (input) => checkAgainstOracle(input, undefined, ROUTES.slice(0, 1)),
  ));

Deno.test("a chain of spins with a factor on each bond has l-bits, whether it is closed or not", async () => {
  const open = [[0, 1, 0.7, 2], [2, 1, -1.2], [2, 3], [3, 4, 0.4, -1], [4, 5, 1.1, 0], [1, 4, 0, 0.5]];
  for (const bonds of [open, [...open, [5, 0, -0.8, 0.3]]]) {
    for (const initial of ["101000", "101010"]) {
      const spec = { size: [6], model: "xxz", anisotropy: 0.6, disorder: 1, initial, bonds, times: [3, 20], seed: 4 };
      await checkAgainstOracle({ ...spec, roles: [0, 1, 2, 0, 1, 0] }, spinOrbitals);
    }
  }
});

Deno.test("the closing bond has the right sign for both parities, of fermions and of spins", async () => {
  for (const initial of ["101000", "101010"]) {
    for (const boundary of ["periodic", "open"]) {
      const shared = { size: [6], boundary, disorder: 1, initial, times: [3, 20], seed: 4 };
      await checkAgainstOracle(shared);
      await checkAgainstOracle({ ...shared, model: "xxz", anisotropy: 0.6 }, spinOrbitals);
    }
  }
});

Deno.test("the superposition of l-bits matches brute force in the full Fock space", () =>
  forAll(
    specs({ initial: fc.constant("lbit-superposition") }, oneOf([2], [5], [6], [3, 2])),
    15,
    async ({ roles: _, ...input }) => {
      const one = realization({ ...input, observables: ["density"], tolerance: 0 });
      const sites = range(one.fields.length);
      const listed = await one.orbitals();
      const exact = eigen(oneBodyMatrix(one.spec, one.fields));
      const orbitals = listed.map(({ energy }) => {
        const phi = exact.vectors[exact.values.findIndex((value) => Math.abs(value - energy) < 1e-10)];
        return phi.map((x) => x * Math.sign(Math.max(...phi) + Math.min(...phi)));
      });
      const [frozen, ...moving] = [null, ...input.times].map(() => sites.map(() => 0));
      for (let particles = 0; particles <= sites.length; particles++) {
        const states = range(1 << sites.length).filter((state) => onesOf(state).length === particles);
        const spectrum = slaterStates(hamiltonian(one.spec, one.fields, states), orbitals, states);
        const weights = states.map(() => 2 ** (-sites.length / 2));
        const add = (into, p) => sites.forEach((i) => into[i] += dot(p, states.map((state) => bit(state, i))));
        for (const vector of spectrum.vectors) add(frozen, vector.map((x) => (x * weights[0]) ** 2));
        input.times.forEach((time, t) => {
          const [re, im] = evolve(spectrum, weights, time);
          add(moving[t], re.map((x, s) => x * x + im[s] ** 2));
        });
      }
      assertClose(await one.observe("density"), moving, 1e-9);
      const fluctuation = moving.map((row) => sum(row.map((n, i) => (n - frozen[i]) ** 2)) / sites.length);
      assertClose(await one.observe("fluctuation"), fluctuation, 1e-9);
    },
  ));

Deno.test("a periodic axis of length 2 has one bond", async () => {
  const spec = { size: [2], fields: [0, 0], initial: "10", times: [1.3], observables: ["density"], method: "exact" };
  assert.equal(pairsOf({ size: [2], boundary: ["periodic"] }).length, 1);
  assertClose((await simulate(spec)).observables.density.mean, [Math.cos(0.65) ** 2, Math.sin(0.65) ** 2], 1e-12);
});
