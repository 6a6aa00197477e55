/** A many-body state as a list of occupations with their amplitudes. */
import { checkpoint } from "../../support/checkpoint.ts";
import type { Rotation } from "./separate.ts";

export function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The bits of some modes: mode k is bit k % 32 of word k / 32. */
export function maskOf(modes: number, has: (mode: number) => boolean): Int32Array {
  const mask = new Int32Array(Math.ceil(modes / 32));
  for (let mode = 0; mode < modes; mode++) if (has(mode)) mask[mode >> 5] |= 1 << mode;
  return mask;
}

function doubled<List extends Int32Array | Float64Array>(list: List): List {
  const longer = new (list.constructor as new (length: number) => List)(2 * list.length);
  longer.set(list);
  return longer;
}

const FIRST_ROOM = 256;
const EMPTY = -1;

/** Numbers the masks of some words each, in the order in which they first come. */
export class MaskIndex {
  count = 0;
  /** Laid out mask × word. */
  masks: Int32Array;
  /** An open hash table of their numbers, never more than half full. */
  #slots: Int32Array = new Int32Array(0);
  #entered = 0;

  constructor(readonly words: number) {
    this.masks = new Int32Array(FIRST_ROOM * words);
  }

  /** The slot that holds the mask at `from[at]`, or else the empty one that it belongs in. */
  #slotOf(from: Int32Array, at: number): number {
    const { words, masks } = this;
    const slots = this.#slots;
    let hash = 0;
    for (let w = 0; w < words; w++) {
      hash = Math.imul(hash ^ from[at + w], 0x9e3779b1);
      hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
    }
    for (let slot = hash >>> (Math.clz32(slots.length) + 1);; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] === EMPTY) return slot;
      let w = 0;
      while (w < words && masks[slots[slot] * words + w] === from[at + w]) w++;
      if (w === words) return slot;
    }
  }

  /** Enters every mask into a table with room for as many again. */
  #enterAll(): void {
    this.#slots = new Int32Array(2 ** Math.ceil(Math.log2(3 * this.count + FIRST_ROOM))).fill(EMPTY);
    for (let k = 0; k < this.count; k++) this.#slots[this.#slotOf(this.masks, k * this.words)] = k;
    this.#entered = this.count;
  }

  /** Adds a mask that is known to be new. It is entered into the table only when one is next looked for. */
  append(mask: Int32Array): number {
    const { words, count } = this;
    if (count * words === this.masks.length) this.masks = doubled(this.masks);
    for (let w = 0; w < words; w++) this.masks[count * words + w] = mask[w];
    return this.count++;
  }

  /** The number of a mask. One that is new is added, or if it may not be, gives -1. */
  numberOf(mask: Int32Array, mayAdd = true): number {
    if (this.#entered < this.count || 2 * this.count >= this.#slots.length) this.#enterAll();
    const slot = this.#slotOf(mask, 0);
    if (this.#slots[slot] === EMPTY && mayAdd) {
      this.#slots[slot] = this.append(mask);
      this.#entered++;
    }
    return this.#slots[slot];
  }
}

/** A configuration stands for the creation operators of its modes, in rising order, on the vacuum. */
export class Configurations {
  readonly index: MaskIndex;
  /** The parts alternate real and imaginary. */
  amplitudes: Float64Array = new Float64Array(2 * FIRST_ROOM);
  /** The weight that has been left out. */
  lost = 0;

  constructor(readonly modes: number) {
    this.index = new MaskIndex(Math.ceil(modes / 32));
  }

  #makeRoom(place: number): void {
    if (2 * place === this.amplitudes.length) this.amplitudes = doubled(this.amplitudes);
  }

  /** Adds a configuration that is known to be new. */
  append(mask: Int32Array, re: number, im: number): void {
    const place = this.index.append(mask);
    this.#makeRoom(place);
    this.amplitudes[2 * place] = re;
    this.amplitudes[2 * place + 1] = im;
  }

  /**
   * (43): writes the state in rotated modes. A hop of a weight under `floor` adds no configuration, and counts as
   * lost. Between two that are listed it acts at first order, so it is left out only if that too is under `floor`.
   */
  rotate({ p, q, c, s }: Rotation, floor: number): void {
    checkpoint();
    const { count, words } = this.index;
    const between = maskOf(this.modes, (mode) => p < mode && mode < q);
    const partner = new Int32Array(words);
    const isDone = new Uint8Array(count);
    let lost = 0;
    for (let i = 0, { masks } = this.index, psi = this.amplitudes; i < count; i++) {
      const onP = masks[i * words + (p >> 5)] >>> p & 1;
      if (onP === (masks[i * words + (q >> 5)] >>> q & 1) || isDone[i]) continue;
      const re = psi[2 * i];
      const im = psi[2 * i + 1];
      const moved = (re * re + im * im) * s * s;
      if (moved < floor * Math.abs(s)) {
        lost += moved;
        continue;
      }
      let passed = onP;
      for (let w = 0; w < words; w++) {
        partner[w] = masks[i * words + w];
        passed += bitCount(partner[w] & between[w]);
      }
      partner[p >> 5] ^= 1 << p;
      partner[q >> 5] ^= 1 << q;
      const j = this.index.numberOf(partner, moved >= floor);
      if (j === EMPTY) {
        lost += moved;
        continue;
      }
      this.#makeRoom(j);
      masks = this.index.masks;
      psi = this.amplitudes;
      if (j < count) isDone[j] = 1;
      const sine = passed & 1 ? -s : s;
      psi[2 * i] = c * re - sine * psi[2 * j];
      psi[2 * i + 1] = c * im - sine * psi[2 * j + 1];
      psi[2 * j] = c * psi[2 * j] + sine * re;
      psi[2 * j + 1] = c * psi[2 * j + 1] + sine * im;
    }
    this.lost += lost;
  }
}
