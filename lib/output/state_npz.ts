/** The state of one realisation as NumPy arrays. `docs/guides/spectra.md` describes them. */
import type { StateResult } from "../analysis/state.ts";
import { writeArchive } from "./npy.ts";

export function writeState(state: StateResult, write: (piece: Uint8Array) => void): void {
  const { basis, down, hamiltonian: { start, index, value }, driven, psi, fields, times } = state;
  const states = start.length - 1;
  writeArchive(write, ({ add, addReals, addText }) => {
    addText("spec", JSON.stringify(state.spec));
    add("realization", "<i4", [], [Int32Array.of(state.realization)]);
    addReals("fields", fields);
    addReals("times", times);
    add("basis", "<i4", [states, fields.length], [basis]);
    if (down) add("down", "<i4", [states, fields.length], [down]);
    add("psi", "<c16", [times.length, states], psi);
    if (driven) addReals("driven", driven);
    // With these names, scipy.sparse.load_npz reads H from the same file.
    add("format", "|S3", [], [new TextEncoder().encode("csr")]);
    add("shape", "<i4", [2], [Int32Array.of(states, states)]);
    add("indptr", "<i4", [start.length], [start]);
    add("indices", "<i4", [index.length], [index]);
    add("data", "<f8", [value.length], [value]);
  });
}
