export function writeAll(to: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += to.writeSync(bytes.subarray(done));
}

const draftOf = (path: string): string => `${path}.${crypto.randomUUID().slice(-12)}.tmp`;

function removeDraft(draft: string): void {
  try {
    Deno.removeSync(draft);
  } catch { /* It was renamed. */ }
}

/** As `writeAtomically`, for a library that opens its file by name. */
export function replaceAtomically(path: string, create: (draft: string) => void): void {
  const draft = draftOf(path);
  try {
    create(draft);
    {
      using file = Deno.openSync(draft, { write: true });
      file.syncSync();
    }
    Deno.renameSync(draft, path);
  } finally {
    removeDraft(draft);
  }
}

/**
 * Writes a file so that a crash leaves the old contents or the new, never a part. With `keepExisting` the first of
 * several writers wins, by a hard link, which is atomic on network file systems too. Returns whether this one did.
 */
export function writeAtomically(
  path: string,
  fill: (write: (bytes: Uint8Array | string) => void) => void,
  keepExisting = false,
): boolean {
  const draft = draftOf(path);
  const encoder = new TextEncoder();
  const file = Deno.openSync(draft, { write: true, createNew: true });
  try {
    {
      using _closed = file;
      fill((bytes) => writeAll(file, typeof bytes === "string" ? encoder.encode(bytes) : bytes));
      file.syncSync();
    }
    try {
      if (keepExisting) {
        Deno.linkSync(draft, path);
        return true;
      }
    } catch (error) {
      // Any other failure means a file system without hard links.
      if (error instanceof Deno.errors.AlreadyExists) return false;
    }
    Deno.renameSync(draft, path);
    return true;
  } finally {
    removeDraft(draft);
  }
}
