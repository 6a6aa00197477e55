/** A job on disk: a stored run in a directory named by its id, with its state in job.json. */
import { join } from "node:path";
import { v, writeAtomically } from "../lib/doors/basics.ts";

export const JOB_ID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;
const STATE_NAME = "job.json";

export const statusSchema = v.object({
  id: v.string(),
  state: v.picklist(["queued", "running", "done", "failed", "cancelled"]),
  done: v.number(),
  total: v.number(),
  submitted: v.string(),
  /** One line about its spec. */
  title: v.optional(v.string()),
  error: v.optional(v.string()),
});

export type JobStatus = v.InferOutput<typeof statusSchema>;

export function saveStatus(data: string, status: JobStatus): void {
  writeAtomically(join(data, status.id, STATE_NAME), (write) => write(`${JSON.stringify(status)}\n`));
}

function loadStatus(data: string, id: string): JobStatus {
  try {
    return { ...v.parse(statusSchema, JSON.parse(Deno.readTextFileSync(join(data, id, STATE_NAME)))), id };
  } catch {
    // The run itself may be intact; queueing it finds out.
    return { id, state: "queued", done: 0, total: 0, submitted: new Date(0).toISOString() };
  }
}

/** The jobs under a directory, oldest first. */
export function loadJobs(data: string): JobStatus[] {
  try {
    const ids = [...Deno.readDirSync(data)].filter(({ name, isDirectory }) => isDirectory && JOB_ID.test(name)).map((
      { name },
    ) => name);
    return ids.map((id) => loadStatus(data, id)).sort((a, b) => a.submitted.localeCompare(b.submitted));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return [];
    throw error;
  }
}
