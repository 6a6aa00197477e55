/** From products of Pauli matrices to a Hamiltonian, in the form that shows what it conserves. */
import { fromEntries, type Sparse } from "../support/sparse.ts";
import type { Hamiltonian } from "./hamiltonian.ts";
import type { Factor, Operator, Term } from "./operator.ts";

/** value × Π_k P_k, where P_k is X, Y or Z as `letters` says, on the site `sites[k]`. No site is there twice. */
export interface PauliTerm {
  letters: string;
  sites: number[];
  value: number;
}

/** The terms that turn over the same sites, and have Z on the same others. They differ in which have X and which Y. */
interface Family {
  flipped: number[];
  others: number[];
  /** For each term: its value, and a bit for each of the `flipped` sites that has Y. */
  members: Map<number, number>;
}

function familiesOf(terms: PauliTerm[]): Family[] {
  const families = new Map<string, Family>();
  for (const { letters, sites, value } of terms) {
    const order = [...sites.keys()].sort((a, b) => sites[a] - sites[b]);
    const turning = order.filter((k) => letters[k] !== "Z");
    const flipped = turning.map((k) => sites[k]);
    const others = order.filter((k) => letters[k] === "Z").map((k) => sites[k]);
    const name = `${flipped}|${others}`;
    if (!families.has(name)) families.set(name, { flipped, others, members: new Map() });
    const { members } = families.get(name)!;
    const ys = turning.reduce((bits, k, place) => letters[k] === "Y" ? bits | 1 << place : bits, 0);
    members.set(ys, (members.get(ys) ?? 0) + value);
    if (members.get(ys) === 0) members.delete(ys);
  }
  return [...families.values()].filter(({ members }) => members.size > 0);
}

const bitsOf = (bits: number, count: number): number[] => Array.from({ length: count }, (_, k) => bits >> k & 1);
const sumOf = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
const zFactors = ({ others }: Family): Factor[] => others.map((site) => ({ site, operator: "z" }));

/** value × i^power */
function turned(value: number, power: number): Term["coefficient"] {
  return { re: [value, 0, -value, 0][power & 3], im: [0, value, 0, -value][power & 3] };
}

/** Each term as it stands, with Y = i XZ. */
function asPauli(family: Family): Operator {
  return Array.from(family.members, ([ys, value]) => {
    const isY = bitsOf(ys, family.flipped.length);
    const flips = family.flipped.map((site, k): Factor => ({ site, operator: isY[k] ? "xz" : "x" }));
    return { coefficient: turned(value, sumOf(isY)), factors: [...flips, ...zFactors(family)] };
  });
}

/** The same with X = a† + a and Y = i (a - a†). Null unless all that changes the number of up spins cancels. */
function asHops(family: Family): Operator | null {
  const { flipped, members } = family;
  if (flipped.length % 2 === 1 || (flipped.length > 0 && members.size < 2)) return null;
  const terms: Term[] = [];
  for (let raised = 0; raised < 2 ** flipped.length; raised++) {
    const isRaised = bitsOf(raised, flipped.length);
    const parts = Array.from(
      members,
      ([ys, value]) => turned(value, sumOf(bitsOf(ys, flipped.length).map((isY, k) => isY * (isRaised[k] ? 3 : 1)))),
    );
    const coefficient = { re: sumOf(parts.map(({ re }) => re)), im: sumOf(parts.map(({ im }) => im)) };
    if (coefficient.re === 0 && coefficient.im === 0) continue;
    if (2 * sumOf(isRaised) !== flipped.length) return null;
    const flips = flipped.map((site, k): Factor => ({ site, operator: isRaised[k] ? "create" : "annihilate" }));
    terms.push({ coefficient, factors: [...flips, ...zFactors(family)] });
  }
  return terms;
}

function symmetricMatrix(sites: number, entries: number[][]): Sparse {
  return fromEntries(sites, (emit) => {
    for (const [i, j, value] of entries) {
      emit(i, j, value);
      emit(j, i, value);
    }
  });
}

/**
 * The sum of some terms on a number of sites, less a constant. With Z = 2n - 1, each Z and ZZ goes into the packed terms.
 * If the sum conserves Sᶻ, so does each real hop.
 */
export function pauliHamiltonian(terms: PauliTerm[], sites: number): Hamiltonian {
  const families = familiesOf(terms);
  const levels = new Float64Array(sites);
  const pairs: number[][] = [];
  const rest: Family[] = [];
  for (const family of families) {
    const { flipped, others, members } = family;
    if (flipped.length > 0 || others.length > 2) {
      rest.push(family);
      continue;
    }
    const value = members.get(0)!;
    for (const site of others) levels[site] += others.length === 1 ? 2 * value : -2 * value;
    if (others.length === 2) pairs.push([...others, 4 * value]);
  }
  const expanded = rest.map(asHops);
  const hops: number[][] = [];
  const otherTerms = expanded.includes(null) ? rest.flatMap(asPauli) : expanded.flatMap((own, k) => {
    const { flipped, others } = rest[k];
    if (flipped.length !== 2 || others.length > 0 || own!.some(({ coefficient }) => coefficient.im !== 0)) return own!;
    hops.push([...flipped, own![0].coefficient.re]);
    return [];
  });
  const [hoppings, interactions] = [hops, pairs].map((entries) => symmetricMatrix(sites, entries));
  return { levels, hoppings, interactions, contact: 0, otherTerms };
}
