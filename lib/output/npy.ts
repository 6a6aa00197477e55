/** NumPy's .npz archives, written array by array without holding them. */
import { Zip, ZipPassThrough } from "npm:fflate@^0.8.2";

/** The header of a .npy file, version 1.0, padded to a multiple of 64 bytes. */
function npyHeader(type: string, shape: number[]): Uint8Array {
  const text = `{'descr': '${type}', 'fortran_order': False, 'shape': (${
    shape.map((length) => `${length},`).join(" ")
  }), }`;
  const padded = `${text.padEnd(64 * Math.ceil((text.length + 11) / 64) - 11)}\n`;
  const encoder = new TextEncoder();
  return Uint8Array.of(
    0x93,
    ...encoder.encode("NUMPY"),
    1,
    0,
    padded.length & 0xff,
    padded.length >> 8,
    ...encoder.encode(padded),
  );
}

export interface NpzWriter {
  /** An array of a NumPy type such as "<f8", whose entries come in pieces. */
  add(name: string, type: string, shape: number[], pieces: Iterable<ArrayBufferView>): void;
  addReals(name: string, values: ArrayLike<number>): void;
  addText(name: string, text: string): void;
}

/** `write` is given the bytes of the archive that `fill` makes. */
export function writeArchive(write: (piece: Uint8Array) => void, fill: (archive: NpzWriter) => void): void {
  let failure: unknown;
  const zip = new Zip((error, piece) => error ? failure ??= error : write(piece));
  const add: NpzWriter["add"] = (name, type, shape, pieces) => {
    const entry = new ZipPassThrough(`${name}.npy`);
    zip.add(entry);
    entry.push(npyHeader(type, shape));
    for (const piece of pieces) entry.push(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength));
    entry.push(new Uint8Array(0), true);
  };
  fill({
    add,
    addReals: (name, values) => add(name, "<f8", [values.length], [Float64Array.from(values)]),
    addText: (name, text) =>
      add(name, `<U${text.length}`, [], [Uint32Array.from(text, (letter) => letter.charCodeAt(0))]),
  });
  zip.end();
  if (failure) throw failure;
}
