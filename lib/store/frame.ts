/** The frames that data files are made of. `docs/reference/storage.md` describes the format. */
import { crc32 } from "node:zlib";
import { FLAG_BITS } from "../questions/flags.ts";

/** "LBIT" as a little-endian word. */
export const MAGIC = 0x5449424c;
export const HEADER_BYTES = 24;
export const CHECK_BYTES = 4;
/** The `point` of the frame that opens each file and holds a copy of run.json. */
export const MANIFEST_POINT = 0xffffffff;

export interface FrameHeader {
  /** Which edition of which run the frame belongs to: an `id` of run.json. */
  run: number;
  point: number;
  realization: number;
  flags: number;
  /** The bytes of the payload. */
  length: number;
}

/** The flags have a bit for each observable of the edition from this one on, which is set if the frame leaves it out. */
const FIRST_OMISSION_BIT = FLAG_BITS;

/** Of an edition with more observables than this, a frame holds all. */
export const MOST_OMITTED = 32 - FIRST_OMISSION_BIT;

/** The bits of the flags that say that a frame holds only `held` of its edition's observables. */
export function omissionFlags<Name>(all: Name[], held: Name[]): number {
  if (all.length > MOST_OMITTED && held.length < all.length) {
    throw new Error(`a frame cannot tell ${all.length} observables apart`);
  }
  return all.reduce((flags, name, k) => held.includes(name) ? flags : flags + 2 ** (FIRST_OMISSION_BIT + k), 0);
}

/** Which of its edition's observables a frame holds. */
export function heldObservables<Name>(all: Name[], flags: number): Name[] {
  return all.filter((_, k) => k >= MOST_OMITTED || (omissionsOf(flags) >>> k & 1) === 0);
}

export function omissionsOf(flags: number): number {
  return flags >>> FIRST_OMISSION_BIT;
}

/** The bits of the flags that concern the realisation itself. */
export function sampleFlags(flags: number): number {
  return flags % 2 ** FIRST_OMISSION_BIT;
}

export function checksum(data: string | Uint8Array): number {
  return crc32(data);
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function encodeFrame(
  { run, point, realization, flags }: Omit<FrameHeader, "length">,
  payload: Uint8Array,
): Uint8Array {
  const end = HEADER_BYTES + payload.length;
  const frame = new Uint8Array(end + CHECK_BYTES);
  const view = viewOf(frame);
  [MAGIC, run, point, realization, flags, payload.length].forEach((word, k) => view.setUint32(4 * k, word, true));
  frame.set(payload, HEADER_BYTES);
  view.setUint32(end, checksum(frame.subarray(0, end)), true);
  return frame;
}

/** Null unless the bytes begin like a frame. */
export function decodeHeader(bytes: Uint8Array): FrameHeader | null {
  const view = viewOf(bytes);
  const word = (k: number): number => view.getUint32(4 * k, true);
  if (bytes.length < HEADER_BYTES || word(0) !== MAGIC) return null;
  return { run: word(1), point: word(2), realization: word(3), flags: word(4), length: word(5) };
}

/** The payload of a frame, or null if the frame is torn or damaged. */
export function payloadOf(frame: Uint8Array, { length }: FrameHeader): Uint8Array | null {
  const end = HEADER_BYTES + length;
  if (frame.length < end + CHECK_BYTES || viewOf(frame).getUint32(end, true) !== checksum(frame.subarray(0, end))) {
    return null;
  }
  return frame.subarray(HEADER_BYTES, end);
}
