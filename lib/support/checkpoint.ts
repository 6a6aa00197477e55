/** Cooperative cancellation: long synchronous loops call `checkpoint()`, which throws once their work is unwanted. */

let cancelled: Int32Array = new Int32Array(1);

/** Makes this thread watch a flag that another thread can raise. */
export function watchFlag(flag: Int32Array): void {
  cancelled = flag;
}

export function checkpoint(): void {
  if (Atomics.load(cancelled, 0) !== 0) throw new DOMException("The work was cancelled", "AbortError");
}
