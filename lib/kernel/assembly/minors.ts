// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The sum of squares (3), for one orbital l and eight orbitals m at once.
import { after, isBefore, Minor, quadAt } from "./records.ts";

/** total + V (φ_l(i) φ_m(j) - φ_l(j) φ_m(i))², for two orbitals m. */
// @inline
function addSquare(total: v128, strength: v128, ownI: v128, ownJ: v128, otherI: v128, otherJ: v128): v128 {
  const minor = f64x2.sub(f64x2.mul(ownI, otherJ), f64x2.mul(ownJ, otherI));
  return f64x2.relaxed_madd(f64x2.mul(strength, minor), minor, total);
}

/** Writes eight sums (f64) over `count` pairs of sites. `table` has φ_m of the eight orbitals on each site. */
export function sumMinors(pairs: usize, count: i32, table: usize, sums: usize): void {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const first = changetype<Minor>(pairs);
  for (let pair = first, end = after(first, count); isBefore(pair, end); pair = after(pair)) {
    const onI = quadAt(table + pair.rowOfI);
    const onJ = quadAt(table + pair.rowOfJ);
    const strength = f64x2.splat(pair.strength);
    const ownI = f64x2.splat(pair.ownI);
    const ownJ = f64x2.splat(pair.ownJ);
    sum0 = addSquare(sum0, strength, ownI, ownJ, onI.low, onJ.low);
    sum1 = addSquare(sum1, strength, ownI, ownJ, onI.high, onJ.high);
    sum2 = addSquare(sum2, strength, ownI, ownJ, after(onI).low, after(onJ).low);
    sum3 = addSquare(sum3, strength, ownI, ownJ, after(onI).high, after(onJ).high);
  }
  const to = quadAt(sums);
  to.low = sum0;
  to.high = sum1;
  after(to).low = sum2;
  after(to).high = sum3;
}
