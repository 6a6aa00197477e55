/**
 * The three kinds of term in the OTOC (65), each without its weight. [n_x(t), n_o] is a sum of paths of two hops, and two
 * paths have a term together if they change the l-bits alike. They may move two particles, one, or none.
 */
import type { Angles } from "./angles.ts";

/** The sine of half the angle by which the hop m → l and the hop k → n shift each other. n and k are rows. */
function mutualSine(angles: Angles, l: number, m: number, n: number, k: number): number {
  return Math.sin(angles.theta(n, l) - angles.theta(n, m) - angles.theta(k, l) + angles.theta(k, m));
}

/** With the parity, the mean over `count` orbitals that nothing dephases is 0. */
const undephased = (angles: Angles, count: number): number => angles.shift === 0 || count === 0 ? 1 : 0;

/** (65a): a path with itself, where n_x(t) moves a particle between l and m, and n_o another between n and k. */
export function directTerm(angles: Angles, l: number, m: number, n: number, k: number): number {
  if (l === n || l === k || m === n || m === k) return 0;
  return 2 * mutualSine(angles, l, m, n, k) ** 2 * undephased(angles, angles.sites - 4);
}

/**
 * A particle goes from m to l by way of p. The angle that this path has on the l-bit u is a difference of θ_lu or θ_mu and
 * of this. It is θ_pu, except on p itself, whose occupation decides which of the two hops comes first.
 */
function viaAngle(angles: Angles, l: number, m: number, p: number, u: number): number {
  return u === p ? angles.theta(p, l) + angles.theta(p, m) - angles.theta(m, l) : angles.theta(p, u);
}

/** The part of (65b) that two rows p and q have, whichever l and n go with them. It includes those two as spectators. */
export function sharedFactor(angles: Angles, p: number, q: number): number {
  let product = angles.real(angles.own[p] - angles.own[q]);
  for (let u = 0; u < angles.dephased; u++) {
    if (u !== p && u !== q) product *= angles.mean(angles.theta(p, u) - angles.theta(q, u));
  }
  return product;
}

/** (65b): two paths that end on the orbital l at x and on the row n at o, and that differ by the rows p and q. */
export function mixedTerm(angles: Angles, l: number, n: number, p: number, q: number, shared: number): number {
  const spectator = (u: number): number =>
    u === p || u === q || u >= angles.dephased ? 1 : angles.mean(angles.theta(p, u) - angles.theta(q, u));
  const stop = (u: number): number =>
    u === l || u === n ? 1 : angles.mean(viaAngle(angles, l, n, p, u) - viaAngle(angles, l, n, q, u));
  const oneMoved = p === q ? stop(p) : stop(p) * stop(q);
  const areDifferent = p !== q && p !== l && p !== n && q !== l && q !== n;
  const twoMoved = areDifferent ? mutualSine(angles, l, p, n, q) * mutualSine(angles, l, q, n, p) : 0;
  return 4 * (oneMoved - twoMoved) * shared / (spectator(l) * spectator(n));
}

/** One particle goes from m to l, by way of p with n_x(t) last, and by way of q with n_o last. With `sign` -1 it is the complex conjugate. */
function crossedPaths(angles: Angles, l: number, m: number, p: number, q: number, sign: number): number {
  if (l === m) return 0;
  const stop = (u: number): number =>
    u === l || u === m ? 1 : angles.mean(
      sign * (angles.theta(l, u) + angles.theta(m, u) - viaAngle(angles, l, m, p, u) - viaAngle(angles, l, m, q, u)),
    );
  return -4 * (p === q ? stop(p) : stop(p) * stop(q));
}

/** Two particles move, and n_x(t) and n_o have changed their roles from one path to the other. */
function swappedPaths(angles: Angles, l: number, m: number, p: number, q: number): number {
  const areDifferent = l !== m && l !== p && l !== q && m !== p && m !== q && p !== q;
  return areDifferent ? 2 * mutualSine(angles, l, p, q, m) ** 2 : 0;
}

/**
 * A particle hops between l and p and back, and in the other path between q and m. That gives the mean of
 * (z_l - z_p) (z_q - z_m) exp(i Σ_u ω_u z_u), in which a lone z_u turns its cosine into i times the sine.
 */
function returningPaths(angles: Angles, l: number, m: number, p: number, q: number): number {
  if (l === p || q === m) return 0;
  const involved = [...new Set([l, m, p, q])];
  const omegas = involved.map((u) =>
    (u === l || u === p ? 0 : angles.theta(l, u) - angles.theta(p, u)) -
    (u === q || u === m ? 0 : angles.theta(q, u) - angles.theta(m, u)) + angles.shift
  );
  const [cosines, sines] = [omegas.map(Math.cos), omegas.map(Math.sin)];
  const withBits = (u: number, v: number): number =>
    involved.reduce((all, w, k) => all * (u !== v && (w === u || w === v) ? sines[k] : cosines[k]), u === v ? 1 : -1);
  return 2 * (withBits(l, q) - withBits(l, m) - withBits(p, q) + withBits(p, m));
}

/** (65c): two paths whose four rows all lie at both x and o. It is the mean over the orders of l, m and of p, q. */
export function exchangeTerm(angles: Angles, l: number, m: number, p: number, q: number): number {
  let product = angles.real(angles.own[l] + angles.own[m] - angles.own[p] - angles.own[q]);
  for (let u = 0; u < angles.dephased; u++) {
    if (u === l || u === m || u === p || u === q) continue;
    product *= angles.mean(angles.theta(l, u) + angles.theta(m, u) - angles.theta(p, u) - angles.theta(q, u));
  }
  const crossed = crossedPaths(angles, l, m, p, q, 1) + crossedPaths(angles, p, q, l, m, -1);
  const swapped = swappedPaths(angles, l, m, p, q) + swappedPaths(angles, l, m, q, p);
  const returning = returningPaths(angles, l, m, p, q) + returningPaths(angles, l, m, q, p);
  return product * (crossed + swapped + returning) / 2;
}
