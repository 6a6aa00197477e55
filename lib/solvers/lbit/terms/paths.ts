/** The reach M_lm of (23): the paths from l are added in quadrature, outwards by falling reach. */
import { MEAN_SQUARE_STOP, MOST_SQUARE_REACH } from "../../../kernel/truncation.ts";
import type { Arena } from "../../../support/arena.ts";
import { sortByMagnitude } from "../../../support/sort.ts";
import type { Row } from "../../../support/sparse.ts";

export class Paths {
  /** The orbitals met so far, with M² of each. Those whose paths have been followed come first. */
  readonly #orbitals: Int32Array;
  readonly #squares: Float64Array;
  #count = 0;
  /** One more than the place of each orbital in those lists, or 0. */
  readonly #places: Int32Array;

  /** Steps whose amplitude is under `floor` are left out, except for the first of a path. */
  constructor(orbitalCount: number, readonly floor: number) {
    this.#orbitals = new Int32Array(orbitalCount);
    this.#squares = new Float64Array(orbitalCount);
    this.#places = new Int32Array(orbitalCount);
  }

  /** Adds weight × G_pq² to each q of a row of G, if that is more than `least`. */
  #follow({ index, value }: Row, weight: number, least: number): void {
    const places = this.#places;
    const squares = this.#squares;
    for (let k = 0; k < index.length; k++) {
      const step = weight * value[k] * value[k];
      if (step <= least) break;
      const place = places[index[k]];
      if (place > 0) squares[place - 1] += step;
      else this.#put(this.#count++, index[k], step);
    }
  }

  #put(place: number, orbital: number, square: number): void {
    this.#orbitals[place] = orbital;
    this.#squares[place] = square;
    this.#places[orbital] = place + 1;
  }

  /** Moves the orbital of the largest reach, among those from `first` on, to that place. */
  #bringForward(first: number): void {
    const squares = this.#squares;
    let best = first;
    let largest = squares[first];
    for (let k = first + 1, count = this.#count; k < count; k++) {
      if (squares[k] <= largest) continue;
      best = k;
      largest = squares[k];
    }
    const orbital = this.#orbitals[best];
    this.#put(best, this.#orbitals[first], squares[first]);
    this.#put(first, orbital, largest);
  }

  /** M_lm for each m ≠ l, by falling magnitude. */
  from(l: number, matrix: { overlaps(p: number): Row }, arena: Arena): Row {
    const orbitals = this.#orbitals;
    const reaches: number[] = [];
    this.#count = 1;
    this.#put(0, l, 0);
    this.#follow(matrix.overlaps(l), 1, -1);
    for (let next = 1; next < this.#count; next++) {
      this.#bringForward(next);
      const square = Math.min(MOST_SQUARE_REACH, this.#squares[next]);
      reaches.push(Math.sqrt(square));
      if (square > this.floor ** 2) {
        this.#follow(matrix.overlaps(orbitals[next]), MEAN_SQUARE_STOP * square, this.floor ** 2);
      }
    }
    const row = { index: arena.integers(reaches.length), value: arena.reals(reaches.length) };
    for (let k = 0; k < reaches.length; k++) {
      row.index[k] = orbitals[k + 1];
      row.value[k] = reaches[k];
    }
    for (let k = 0; k < this.#count; k++) this.#places[orbitals[k]] = 0;
    sortByMagnitude(row);
    return row;
  }
}
