/** The compiled kernel and views of its memory. One instance serves a thread, so no user may hold memory across an await. */
import { allocate, heapTop, memory, releaseTo } from "./kernel.wasm";

export * as kernel from "./kernel.wasm";

/** The bytes of an f64. */
export const REAL = Float64Array.BYTES_PER_ELEMENT;

interface Views {
  f64: Float64Array;
  f32: Float32Array;
  i32: Int32Array;
}

let views: Views = { f64: new Float64Array(), f32: new Float32Array(), i32: new Int32Array() };

/** The kernel's memory. Any allocation, inside the kernel too, may detach earlier views. */
export function heap(): Views {
  if (views.f64.length === 0) {
    const { buffer } = memory;
    views = { f64: new Float64Array(buffer), f32: new Float32Array(buffer), i32: new Int32Array(buffer) };
  }
  return views;
}

/** The address of a new block, which is not zeroed. */
export function allocateBytes(bytes: number): number {
  return allocate(bytes) >>> 0;
}

/** Copies an array into a new block, and returns its address. */
export function copyIn(array: Float64Array | Int32Array): number {
  const address = allocateBytes(array.byteLength);
  (array instanceof Float64Array ? heap().f64 : heap().i32).set(array, address / array.BYTES_PER_ELEMENT);
  return address;
}

/** Runs synchronous work and frees all that it allocated. */
export function withScratch<T>(work: () => T): T {
  const mark = heapTop();
  try {
    return work();
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError) || !error.message.includes("unreachable")) throw error;
    throw new Error("the kernel needs more than its 4 GB of memory: use a smaller lattice or a larger tolerance");
  } finally {
    releaseTo(mark);
  }
}
