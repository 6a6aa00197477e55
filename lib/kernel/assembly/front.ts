// @ts-nocheck: AssemblyScript, whose compiler checks the types
// The elimination (8) of the last nodes of a term, once most of them are neighbours, as a dense matrix.
//
// It takes one vector of times at a time, and two rows at a time. Each 2 x 2 tile gathers all its updates in registers,
// G_qr - Σ_p X_qp G_rp with X_qp = G_qp z_p / π_p, which needs a third of the memory traffic of the sparse steps.
import { connect, entryBytes, findEntry } from "./graph.ts";
import { allocate, allocateList } from "./heap.ts";
import { constant, fillSeries, productIm, productRe } from "./lanes.ts";
import { applyPivotAt, subtractColumn } from "./pivots.ts";
import { addressOf, after, isBefore, Node, Twin, VECTOR, Vector, vectorOf } from "./records.ts";
import { firstByte } from "./select.ts";
import { item } from "./tables.ts";

/** The nodes, by falling start, and then the legs. The first is a blank if their number is odd. */
let members: usize = 0;
let order: i32 = 0;
let innerCount: i32 = 0;
/** The series of each entry of the lower triangle (pointers), by rows of `order`. */
let sources: usize = 0;
/** G for each two rows, X for the two in hand, and z_p / π_p. */
let rows = changetype<Twin>(0);
let scaled = changetype<Twin>(0);
let factors = changetype<Vector>(0);
let least = f32x4.splat(0);

function sourceSlot(row: i32, column: i32): usize {
  return sources + <usize> (row * order + column) * sizeof<usize>();
}

function sourceAt(row: i32, column: i32, at: usize): Vector {
  return vectorOf(load<usize>(sourceSlot(row, column)), at);
}

/** The twin of the rows `row` and `row` + 1 in a column. */
function twinAt(row: i32, column: i32): Twin {
  return after(rows, (row >> 1) * order + column);
}

/** Lists the series of the entries. Those among the legs are made if they are missing, since they take the result. */
function findSources<T>(): void {
  const zeros = allocate(entryBytes);
  fillSeries<T>(zeros, 0, entryBytes, 0);
  for (let row = 0; row < order; row++) {
    const q = item<Node>(members, row);
    for (let column = 0; column < row; column++) {
      const r = item<Node>(members, column);
      let entry = addressOf(r) == 0 ? 0 : findEntry(q, r);
      if (entry == 0) entry = column < innerCount ? zeros : connect<T>(q, r, 0);
      store<usize>(sourceSlot(row, column), entry);
    }
    // A tile on the diagonal also reads the entry above it, which nothing uses.
    store<usize>(sourceSlot(row, row | 1), zeros);
    store<usize>(sourceSlot(row, row), addressOf(q) == 0 ? zeros : q.diagonal);
  }
}

/** Keeps G of the two rows in hand in one column, and X = G z_p / π_p. */
// @inline
function keep<T>(g: Twin, x: Twin, factor: Vector, upperRe: v128, upperIm: v128, lowerRe: v128, lowerIm: v128): void {
  const re = factor.re;
  const im = factor.im;
  g.set(upperRe, upperIm, lowerRe, lowerIm);
  x.set(
    productRe<T>(re, im, upperRe, upperIm),
    productIm<T>(re, im, upperRe, upperIm),
    productRe<T>(re, im, lowerRe, lowerIm),
    productIm<T>(re, im, lowerRe, lowerIm),
  );
}

/**
 * Takes two rows from column `first` to the diagonal, tile by tile. The tile on the diagonal has the updates of the
 * columns before it, and the others are complete.
 */
function sweepRows<T>(row: i32, first: i32, at: usize): void {
  const rowBytes = <usize> order * sizeof<usize>();
  const begin = after(scaled, first);
  let source = sourceSlot(row, first);
  let own = twinAt(row, first);
  let others = twinAt(first, first);
  let factor = after(factors, first);
  for (let end = begin;; end = after(end, 2), own = after(own, 2), factor = after(factor, 2)) {
    const upperLeft = vectorOf(item<usize>(source, 0), at);
    const upperRight = vectorOf(item<usize>(source, 1), at);
    const lowerLeft = vectorOf(item<usize>(source + rowBytes, 0), at);
    const lowerRight = vectorOf(item<usize>(source + rowBytes, 1), at);
    let re00 = upperLeft.re;
    let im00 = upperLeft.im;
    let re01 = upperRight.re;
    let im01 = upperRight.im;
    let re10 = lowerLeft.re;
    let im10 = lowerLeft.im;
    let re11 = lowerRight.re;
    let im11 = lowerRight.im;
    let g = others;
    for (let x = begin; isBefore(x, end); x = after(x), g = after(g)) {
      const upperRe = x.upperRe;
      const upperIm = x.upperIm;
      const lowerRe = x.lowerRe;
      const lowerIm = x.lowerIm;
      let part = g.upperRe;
      re00 = v128.relaxed_nmadd<T>(upperRe, part, re00);
      im00 = v128.relaxed_nmadd<T>(upperIm, part, im00);
      re10 = v128.relaxed_nmadd<T>(lowerRe, part, re10);
      im10 = v128.relaxed_nmadd<T>(lowerIm, part, im10);
      part = g.lowerRe;
      re01 = v128.relaxed_nmadd<T>(upperRe, part, re01);
      im01 = v128.relaxed_nmadd<T>(upperIm, part, im01);
      re11 = v128.relaxed_nmadd<T>(lowerRe, part, re11);
      im11 = v128.relaxed_nmadd<T>(lowerIm, part, im11);
      part = g.upperIm;
      re00 = v128.relaxed_madd<T>(upperIm, part, re00);
      im00 = v128.relaxed_nmadd<T>(upperRe, part, im00);
      re10 = v128.relaxed_madd<T>(lowerIm, part, re10);
      im10 = v128.relaxed_nmadd<T>(lowerRe, part, im10);
      part = g.lowerIm;
      re01 = v128.relaxed_madd<T>(upperIm, part, re01);
      im01 = v128.relaxed_nmadd<T>(upperRe, part, im01);
      re11 = v128.relaxed_madd<T>(lowerIm, part, re11);
      im11 = v128.relaxed_nmadd<T>(lowerRe, part, im11);
    }
    if (addressOf(g) == addressOf(own)) {
      own.set(re00, im00, re10, im10);
      after(own).set(re01, im01, re11, im11);
      return;
    }
    // The left column updates the right one, through the entry between those two nodes.
    keep<T>(own, end, factor, re00, im00, re10, im10);
    re01 = v128.sub<T>(re01, productRe<T>(end.upperRe, end.upperIm, g.lowerRe, g.lowerIm));
    im01 = v128.sub<T>(im01, productIm<T>(end.upperRe, end.upperIm, g.lowerRe, g.lowerIm));
    re11 = v128.sub<T>(re11, productRe<T>(end.lowerRe, end.lowerIm, g.lowerRe, g.lowerIm));
    im11 = v128.sub<T>(im11, productIm<T>(end.lowerRe, end.lowerIm, g.lowerRe, g.lowerIm));
    keep<T>(after(own), after(end), after(factor), re01, im01, re11, im11);
    source += 2 * sizeof<usize>();
    others = after(others, order);
  }
}

/** The pivot of a member. A leg, a blank and a node that has not started have none, and update nothing. */
function pivot<T>(index: i32, diagonal: Vector, twofold: bool, at: usize): void {
  const p = item<Node>(members, index);
  const factor = after(factors, index);
  if (index < innerCount && addressOf(p) != 0 && p.start <= at) {
    least = v128.pmin<T>(least, applyPivotAt<T>(p, twofold, at, diagonal, factor));
  } else fillSeries<T>(addressOf(factor), 0, VECTOR, 0);
}

/** Eliminates the members from the even number `first` on, at byte `at` of the series, and updates G among the legs. */
function eliminateAt<T>(first: i32, twofold: bool, at: usize): void {
  for (let row = first; row < order; row += 2) {
    const left = twinAt(row, row);
    const factor = after(factors, row);
    sweepRows<T>(row, first, at);
    pivot<T>(row, left.upper, twofold, at);
    const xRe = productRe<T>(factor.re, factor.im, left.lowerRe, left.lowerIm);
    const xIm = productIm<T>(factor.re, factor.im, left.lowerRe, left.lowerIm);
    subtractColumn<T>(after(left).lower, xRe, xIm, left.lower);
    pivot<T>(row + 1, after(left).lower, twofold, at);
  }
  for (let row = innerCount; row < order; row++) {
    for (let column = innerCount; column <= row; column++) {
      const found = row & 1 ? twinAt(row, column).lower : twinAt(row, column).upper;
      sourceAt(row, column, at).re = found.re;
      sourceAt(row, column, at).im = found.im;
    }
  }
}

/** Inserts a node into the first `count` members. */
function insertByStart(node: Node, count: i32, blanks: i32): void {
  let slot = members + <usize> count * sizeof<usize>();
  for (; count > blanks && load<Node>(slot - sizeof<usize>()).start < node.start; count--, slot -= sizeof<usize>()) {
    store<Node>(slot, load<Node>(slot - sizeof<usize>()));
  }
  store<Node>(slot, node);
}

/** The floating-point operations of the last front, at all its times. */
export let frontOperations: f64 = 0;

/** Eliminates `count` nodes (pointers), which are all that is left but the legs. Returns the least |π_p|² in each lane. */
export function eliminateFront<T>(waiting: usize, count: i32, legs: i32, firstLeg: Node, twofold: bool): v128 {
  const blanks = (count + legs) & 1;
  innerCount = blanks + count;
  order = innerCount + legs;
  members = allocate(order * sizeof<usize>());
  sources = allocate(order * order * sizeof<usize>());
  rows = allocateList<Twin>(order * order / 2);
  scaled = allocateList<Twin>(order);
  factors = allocateList<Vector>(order);
  store<usize>(members, 0);
  for (let k = 0; k < count; k++) insertByStart(item<Node>(waiting, k), blanks + k, blanks);
  for (let leg = 0; leg < legs; leg++) {
    store<Node>(members + (innerCount + leg) * sizeof<usize>(), after(firstLeg, leg));
  }
  findSources<T>();
  least = constant<T>(1);
  frontOperations = 0;
  for (let at = firstByte, first = innerCount; at < entryBytes; at += VECTOR) {
    while (first > blanks && item<Node>(members, first - 1).start <= at) first--;
    if (first == innerCount) continue;
    eliminateAt<T>(first & ~1, twofold, at);
    const size = <f64> (order - first);
    frontOperations += 4.0 / 3 * size * size * size * <f64> (VECTOR / (2 * sizeof<T>()));
  }
  return least;
}
