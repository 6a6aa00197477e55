/** NumPy's .npy format, for real arrays. */

export function isNpy(bytes: Uint8Array): boolean {
  return bytes[0] === 0x93 && new TextDecoder().decode(bytes.subarray(1, 6)) === "NUMPY";
}

/** The fields go into the spec of every result and stored run, which must be read back as JSON. */
const MOST_NUMBERS = 2e6;

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number | bigint> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  f2: (view, at, little) => view.getFloat16(at, little),
  i8: (view, at, little) => view.getBigInt64(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  i1: (view, at) => view.getInt8(at),
  u8: (view, at, little) => view.getBigUint64(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  u1: (view, at) => view.getUint8(at),
};

/** The shape, and the values with the last axis varying fastest. With `takesTruth`, true and false are 1 and 0. */
export function parseNpy(bytes: Uint8Array, takesTruth = false): { shape: number[]; values: number[] } {
  if (bytes.length < 12) throw new Error("the .npy file is cut short");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const old = bytes[6] === 1;
  const start = old ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = new TextDecoder().decode(bytes.subarray(old ? 10 : 12, start));
  const [, order, given] = /'descr':\s*'([<>|=]?)([^']*)'/.exec(header) ?? [];
  const type = takesTruth && given === "b1" ? "u1" : given;
  const axes = /'shape':\s*\(([^)]*)\)/.exec(header)?.[1];
  if (axes === undefined) throw new Error("the .npy header is damaged");
  if (!Object.hasOwn(READERS, type)) {
    throw new Error(
      `the array must hold real numbers of up to 64 bits, such as float64; got the type ${type ?? "of a record"}`,
    );
  }
  const shape = axes.match(/\d+/g)?.map(Number) ?? [];
  const count = shape.reduce((a, b) => a * b, 1);
  const width = Number(type[1]);
  if (start + count * width !== bytes.length) {
    throw new Error(`an array of shape (${shape}) needs ${count * width} bytes; got ${bytes.length - start}`);
  }
  if (count > MOST_NUMBERS) throw new Error(`the array must have at most ${MOST_NUMBERS} numbers; got ${count}`);
  const fortran = /'fortran_order':\s*True/.test(header);
  const stored = (index: number): number => {
    let place = 0;
    for (let axis = shape.length - 1; axis >= 0; index = Math.floor(index / shape[axis--])) {
      place = place * shape[axis] + index % shape[axis];
    }
    return place;
  };
  return {
    shape,
    values: Array.from(
      { length: count },
      (_, k) => Number(READERS[type](view, start + width * (fortran ? stored(k) : k), order !== ">")),
    ),
  };
}
