/** The state of one realisation, and its file. */
export { state } from "../analysis/state.ts";
export { writeState } from "../output/state_npz.ts";
