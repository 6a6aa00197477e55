import { kernel } from "./wasm.ts";

/** The angle ω t in [-π, π], rounded as the kernel rounds it. Sums of these are phases of one fixed Hamiltonian. */
export function angle(frequency: number, time: number): number {
  return 2 * Math.PI * kernel.turns(frequency * time);
}
