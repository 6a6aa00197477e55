// @ts-nocheck: AssemblyScript, whose compiler checks the types
// A hop assisted by many occupations at once. With D = Σ x_p (I_p - G_pp), <D η†_l η_m> is the derivative at λ = 0 of
// -i <exp(iλD) η†_l η_m>, in which each d_p gains a constant phase. The two orientations of a double hop carry ±λ.
//
// weight   16 bytes   0 x_p (f64), 8 p
import { allocate } from "./heap.ts";
import { constant } from "./lanes.ts";
import { addNode, firstByte, recordOf } from "./select.ts";
import { timeCount } from "./tables.ts";

/** λ, or 0 in a term without weights. */
export let step: f64 = 0;
/** λ Σ x_p G_pp */
export let centreAngle: f64 = 0;
let weights: usize = 0;
let end: usize = 0;

export function useWeights(list: usize, count: i32, lambda: f64): void {
  weights = list;
  end = list + count * 16;
  step = lambda;
}

/** Selects the weighted orbitals at all times, and as fully dephased ones. */
export function addWeighted(): void {
  for (let at = weights; at < end; at += 16) {
    const orbital = load<i32>(at, 8);
    let node = load<usize>(recordOf(orbital), 20);
    if (node == 0) node = addNode(orbital, firstByte);
    store<usize>(node, firstByte, 36);
    store<f32>(node, 2, 40);
  }
}

/** Gives each exp(iλx_p) as the phases of a third leg. They are scratch, unlike those of the couplings. */
export function turnWeighted<T>(): void {
  const bytes = <usize> timeCount * sizeof<T>() * 2;
  centreAngle = 0;
  for (let at = weights; at < end; at += 16) {
    const record = recordOf(load<i32>(at, 8));
    const angle = step * load<f64>(at);
    const phases = allocate(bytes);
    const re = constant<T>(Math.cos(angle));
    const im = constant<T>(Math.sin(angle));
    for (let lane = phases; lane < phases + bytes; lane += 32) {
      v128.store(lane, re);
      v128.store(lane, im, 16);
    }
    store<usize>(load<usize>(record, 20), phases, 24);
    centreAngle += angle * load<f64>(record);
  }
}
