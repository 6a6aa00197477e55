/**
 * Reads stretches of many files. Opening a file is slow on a network file system, so each stays open for as long as this
 * thread reads without a pause. Then all are closed, and no reader has to be disposed of.
 */

const open = new Map<string, Deno.FsFile>();
let mostOpen = 512;
let lastOpened = "";

function closeAll(): void {
  for (const file of open.values()) file.close();
  open.clear();
}

function opened(path: string): Deno.FsFile {
  if (open.has(path)) return open.get(path)!;
  if (open.size === 0) queueMicrotask(closeAll);
  if (open.size >= mostOpen) {
    // Averaging goes round the files in turn, so the newest is the one that is needed last.
    open.get(lastOpened)!.close();
    open.delete(lastOpened);
  }
  try {
    open.set(lastOpened = path, Deno.openSync(path));
  } catch (error) {
    // The process may have a lower limit on its open files.
    if (open.size === 0) throw error;
    if ((error as { code?: string }).code === "EMFILE") mostOpen = Math.ceil(open.size / 2);
    closeAll();
  }
  return opened(path);
}

/** Fills a buffer from some offset on, with at least `least` bytes unless the file ends. Returns how many it read. */
export function readAt(path: string, offset: number, buffer: Uint8Array, least: number): number {
  const file = opened(path);
  file.seekSync(offset, Deno.SeekMode.Start);
  let filled = 0;
  while (filled < least) {
    const read = file.readSync(buffer.subarray(filled));
    if (read === null) break;
    filled += read;
  }
  return filled;
}
