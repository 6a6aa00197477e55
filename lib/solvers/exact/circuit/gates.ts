/**
 * One period of a circuit as a product of gates (67). The strings of a step fall into groups, such that those of different
 * groups commute. Each group is then a gate of its own, and only a group that is no simple gate needs a series.
 */
import { bitCount, type FullSpace } from "../../../fock/full_space.ts";
import { commute, diagonalOf, type PauliString, stringsOf } from "../../../fock/pauli_strings.ts";
import { allocateBytes, heap, kernel, REAL } from "../../../kernel/wasm.ts";
import { checkpoint } from "../../../support/checkpoint.ts";
import { DisjointSets } from "../../../support/disjoint_sets.ts";
import { inParts } from "../../../support/tasks.ts";
import type { Hamiltonian } from "../../../system/hamiltonian.ts";
import { stringPropagator } from "../series/strings.ts";

/** Acts on the complex vector at an address of the kernel. With `sign` -1 it is undone. */
export type Gate = (address: number, sign: 1 | -1) => void;

/** The bytes of a complex number. */
const COMPLEX = 2 * REAL;
/** So many entries stay in the processor's cache while all their bits are rotated. */
const CACHED = 2 ** 14;

export function vectorAt(address: number, length: number): Float64Array {
  return heap().f64.subarray(address / REAL, address / REAL + 2 * length);
}

function groupsOf(strings: PauliString[]): PauliString[][] {
  const joined = new DisjointSets(strings.length);
  strings.forEach((a, i) => strings.forEach((b, k) => k < i && !commute(a, b) && joined.join(i, k)));
  return joined.sets().map((group) => Array.from(group, (k) => strings[k]));
}

/** exp(-i Σ strings), for strings that turn nothing over. */
function phaseGate(strings: PauliString[], qubits: number): Gate {
  const angles = diagonalOf(strings, qubits);
  const phases = allocateBytes(COMPLEX * angles.length);
  const parts = vectorAt(phases, angles.length);
  for (let s = 0; s < angles.length; s++) {
    parts[2 * s] = Math.cos(angles[s]);
    parts[2 * s + 1] = -Math.sin(angles[s]);
  }
  const { length } = angles;
  return (address, sign) => kernel.multiplyPhases(length, address, phases, sign);
}

/** exp(-i θ P) = cos θ - i sin θ P, for one string θ P. */
function stringGate({ x, z, re, im }: PauliString, qubits: number): Gate {
  const angle = Math.hypot(re, im);
  const factor = Math.sin(angle) / angle;
  return (address, sign) =>
    kernel.rotateByString(2 ** qubits, address, x, z, Math.cos(angle), sign * factor * im, -sign * factor * re);
}

function seriesGate(strings: PauliString[], qubits: number): Gate {
  const { evolve } = stringPropagator(strings, qubits);
  return (address, sign) =>
    evolve(vectorAt(address, 2 ** qubits).slice(), [sign], (psi) => vectorAt(address, 2 ** qubits).set(psi));
}

/** A gate on one bit, as a real rotation between two phases. */
interface Turn {
  bit: number;
  cos: number;
  sin: number;
  before: PauliString;
  after: PauliString;
}

/** The gate is [[u, -conj v], [v, conj u]]. With u = cos exp(i (A + B)) and v = sin exp(i (B - A)), B acts first and A last. */
function turnOf(strings: PauliString[]): Turn {
  const bit = strings[0].x | strings[0].z;
  const partOf = (x: number, z: number): PauliString | undefined => strings.find((own) => own.x === x && own.z === z);
  const [a, b, c] = [partOf(bit, 0)?.re ?? 0, partOf(bit, bit)?.im ?? 0, partOf(0, bit)?.re ?? 0];
  const angle = Math.hypot(a, b, c);
  const factor = Math.sin(angle) / angle;
  const [uPhase, vPhase] = [Math.atan2(-factor * c, Math.cos(angle)), Math.atan2(-factor * a, factor * b)];
  return {
    bit,
    cos: Math.hypot(Math.cos(angle), factor * c),
    sin: Math.hypot(factor * a, factor * b),
    before: { x: 0, z: bit, re: -(uPhase + vPhase) / 2, im: 0 },
    after: { x: 0, z: bit, re: -(uPhase - vPhase) / 2, im: 0 },
  };
}

/** The rotations of some different bits. They go two at a time, and the low bits go through the vector piece by piece. */
function rotationGate(turns: Turn[], qubits: number): Gate {
  const n = 2 ** qubits;
  const piece = Math.min(n, CACHED);
  const rising = turns.toSorted((a, b) => a.bit - b.bit);
  const [low, high] = [true, false].map((isLow) => inParts(rising.filter(({ bit }) => bit < piece === isLow), 2));
  function rotate(address: number, length: number, [first, second]: Turn[], sign: number): void {
    const { bit, cos, sin } = first;
    if (second) {
      return kernel.rotateBits(
        length,
        address,
        COMPLEX * bit,
        cos,
        sign * sin,
        COMPLEX * second.bit,
        second.cos,
        sign * second.sin,
      );
    }
    kernel.rotateByString(length, address, bit, bit, cos, sign * sin, 0);
  }
  return (address, sign) => {
    for (let first = 0; first < n; first += piece) {
      for (const pair of low) rotate(address + COMPLEX * first, piece, pair, sign);
    }
    for (const pair of high) rotate(address, n, pair, sign);
  };
}

/** The gates of some steps, up to a phase. They hold memory of the kernel. All the phases between two other gates are one. */
export function gatesOf(steps: Hamiltonian[], space: FullSpace): Gate[] {
  const { qubits } = space;
  const gates: Gate[] = [];
  let phases: PauliString[] = [];
  function add(...others: Gate[]): void {
    if (phases.length > 0) gates.push(phaseGate(phases, qubits));
    phases = [];
    gates.push(...others);
  }
  for (const step of steps) {
    const groups = groupsOf(stringsOf(step, space).filter(({ x, z }) => (x | z) !== 0));
    const { diagonal = [], turn = [], string = [], series = [] } = Object.groupBy(groups, (group) => {
      if (group.every(({ x }) => x === 0)) return "diagonal";
      if (bitCount(group.reduce((bits, { x, z }) => bits | x | z, 0)) === 1) return "turn";
      return group.length === 1 ? "string" : "series";
    });
    const turns = turn.map(turnOf);
    phases.push(...diagonal.flat(), ...turns.map(({ before }) => before));
    if (turns.length > 0) add(rotationGate(turns, qubits));
    phases.push(...turns.map(({ after }) => after));
    if (string.length > 0) add(...string.map(([own]) => stringGate(own, qubits)));
    if (series.length > 0) add(seriesGate(series.flat(), qubits));
  }
  add();
  return gates;
}

/** Applies the gates of a period, or undoes them. */
export function applyGates(gates: Gate[], address: number, sign: 1 | -1): void {
  checkpoint();
  for (let k = 0; k < gates.length; k++) gates[sign > 0 ? k : gates.length - 1 - k](address, sign);
}
