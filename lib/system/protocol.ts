/** How a system evolves under its Hamiltonian H. */
import { type Drive, stepsPerPeriod } from "../linalg/drive_steps.ts";

/** i dψ/dt = H ψ */
export interface Isolated {
  kind: "isolated";
}

/** H(t) = H + A cos ωt Σ_i h_i n_i (47), where h_i are the system's `fields`. */
export interface Driven extends Drive {
  kind: "drive";
}

/** The Lindblad equation (51), with the jump operator √γ n_i on each site. */
export interface Bath {
  kind: "bath";
  /** γ, which is above 0. */
  dephasing: number;
}

/** The steps of the system's `circuit`, over and over. Time counts its periods, so the frequency is 2π. */
export interface Stepped {
  kind: "circuit";
  frequency: number;
}

export type Protocol = Isolated | Driven | Bath | Stepped;
export type Periodic = Driven | Stepped;

export const ISOLATED: Isolated = { kind: "isolated" };

export const CIRCUIT: Stepped = { kind: "circuit", frequency: 2 * Math.PI };

export const isPeriodic = (protocol: Protocol): protocol is Periodic => "frequency" in protocol;

/** T = 2π / ω */
export const periodOf = ({ frequency }: Pick<Drive, "frequency">): number => 2 * Math.PI / frequency;

/** For code that a plan gives only a drive. */
export function driveOf(protocol: Protocol): Drive {
  if (protocol.kind !== "drive") throw new Error("a system without a drive reached code for one");
  return protocol;
}

/** γ in a bath, and otherwise 0. */
export const dephasingOf = (protocol: Protocol): number => protocol.kind === "bath" ? protocol.dephasing : 0;

/** Whether a pure state stays pure. */
export const isUnitary = ({ kind }: Protocol): boolean => kind !== "bath";

/**
 * The energy whose rounding a phase carries, where the levels lie within `halfWidth` of 0. A quasi-energy has that of
 * each step of the integration, and that of U(T) itself.
 */
export function roundedEnergy(protocol: Protocol, halfWidth: number): number {
  if (protocol.kind === "circuit") return 4 + halfWidth;
  if (protocol.kind !== "drive") return halfWidth;
  const widest = halfWidth * (1 + Math.abs(protocol.amplitude));
  return 2 * widest + (4 + 2 * Math.sqrt(stepsPerPeriod(widest, protocol))) / periodOf(protocol);
}

/** The time by which every coherence has fallen to a `share` of itself. In a bath each decays at least as exp(-γt / 2). */
export function coherentUntil(protocol: Protocol, share: number): number {
  return protocol.kind === "bath" ? -2 * Math.log(share) / protocol.dephasing : Infinity;
}
