// @ts-nocheck: AssemblyScript, whose compiler checks the types
// A stack allocator. Blocks are aligned to 32 bytes and are not zeroed.
import { strideOf } from "./records.ts";

let top: usize = (__heap_base + 31) & ~31;

export function heapTop(): usize {
  return top;
}

export function releaseTo(mark: usize): void {
  top = mark;
}

export function allocate(bytes: usize): usize {
  const block = top;
  const end = (<u64> block + <u64> bytes + 31) & ~31;
  const missing = <i32> ((end + 0xffff) >> 16) - memory.size();
  if (missing > 0 && memory.grow(missing + 64) < 0) unreachable();
  top = <usize> end;
  return block;
}

/** The first of `count` new records. */
export function allocateList<T>(count: i32): T {
  return changetype<T>(allocate(<usize> count * strideOf<T>()));
}
