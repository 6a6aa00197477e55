/** Reads and writes data files. Each has one writer, which only appends, so no lock is needed. */
import { join } from "node:path";
import { CHECK_BYTES, decodeHeader, type FrameHeader, HEADER_BYTES, MAGIC, payloadOf } from "./frame.ts";
import { writeAll } from "./write.ts";

export const DATA_SUFFIX = ".lbit";
const WINDOW_BYTES = 1 << 16;
const ALL_WINDOWS_BYTES = 1 << 22;
const FLUSH_MILLISECONDS = 5000;

export interface Frame extends FrameHeader {
  offset: number;
  /** A view that the next read of any file of the directory may overwrite. */
  payload: Uint8Array;
}

/** A stretch of one file in memory. The file is opened only for a moment, so any number can be read side by side. */
class Window {
  #buffer = new Uint8Array(0);
  #path = "";
  #start = 0;
  #filled = 0;

  /** It reads at least `least` bytes at a time. */
  constructor(readonly least: number) {}

  bytes(path: string, offset: number, count: number): Uint8Array {
    const isHeld = path === this.#path && offset >= this.#start && offset + count <= this.#start + this.#filled;
    if (!isHeld) this.#fill(path, offset, count);
    return this.#buffer.subarray(offset - this.#start, Math.min(this.#filled, offset - this.#start + count));
  }

  #fill(path: string, offset: number, count: number): void {
    const wanted = Math.max(this.least, count);
    if (this.#buffer.length < wanted) this.#buffer = new Uint8Array(wanted);
    this.#path = path;
    this.#start = offset;
    this.#filled = 0;
    using file = Deno.openSync(path);
    file.seekSync(offset, Deno.SeekMode.Start);
    while (this.#filled < count) {
      const read = file.readSync(this.#buffer.subarray(this.#filled, wanted));
      if (read === null) return;
      this.#filled += read;
    }
  }
}

type Plausible = (header: FrameHeader) => boolean;

export class DataReader {
  readonly size: number;
  readonly #own: Window;
  readonly #shared: Window;

  private constructor(readonly path: string, own: Window, shared: Window) {
    this.size = Deno.statSync(path).size;
    this.#own = own;
    this.#shared = shared;
  }

  /**
   * Readers whose memory does not grow with their number. Averaging takes frames from the files in turn, so each has a
   * small window of its own. Scans, and frames too large for that window, go through one that they all share.
   */
  static openAll(paths: string[]): DataReader[] {
    const shared = new Window(WINDOW_BYTES);
    const each = Math.min(WINDOW_BYTES, Math.floor(ALL_WINDOWS_BYTES / paths.length));
    return paths.map((path) => new DataReader(path, new Window(each), shared));
  }

  /** The intact frame at an offset, if there is one. `plausible` keeps a damaged length from causing a huge read. */
  frameAt(offset: number, plausible: Plausible): Frame | null {
    const header = decodeHeader(this.#shared.bytes(this.path, offset, HEADER_BYTES));
    const bytes = HEADER_BYTES + (header?.length ?? 0) + CHECK_BYTES;
    if (!header || offset + bytes > this.size || !plausible(header)) return null;
    const payload = payloadOf(this.#shared.bytes(this.path, offset, bytes), header);
    return payload && { ...header, offset, payload };
  }

  /** A frame that a scan has found, with a payload of `length` bytes. */
  reread(offset: number, length: number): Frame {
    const count = HEADER_BYTES + length + CHECK_BYTES;
    const bytes = (count <= this.#own.least ? this.#own : this.#shared).bytes(this.path, offset, count);
    const header = decodeHeader(bytes);
    const payload = header?.length === length && payloadOf(bytes, header);
    if (!payload) throw new Error(`${this.path} changed while it was being read`);
    return { ...header, offset, payload };
  }

  /** Every intact frame. After damage it looks for the next one, so damage costs only the frames that it touches. */
  *frames(plausible: Plausible, onDamage: () => void): Generator<Frame> {
    for (let offset = 0, intact = true; offset + HEADER_BYTES <= this.size;) {
      const frame = this.frameAt(offset, plausible);
      if (frame) {
        offset += HEADER_BYTES + frame.length + CHECK_BYTES;
        intact = true;
        yield frame;
        continue;
      }
      if (intact) onDamage();
      const ahead = this.#shared.bytes(this.path, offset + 1, 1024);
      const next = ahead.indexOf(MAGIC & 0xff);
      offset += 1 + (next < 0 ? ahead.length : next);
      intact = false;
    }
  }
}

/** Appends frames to a new file, which it creates at the first one. */
export class DataWriter {
  #file?: Deno.FsFile;
  #flushed = performance.now();

  constructor(readonly directory: string, readonly opening: Uint8Array) {}

  append(frame: Uint8Array): void {
    if (!this.#file) {
      const name = `data-${crypto.randomUUID().slice(-12)}${DATA_SUFFIX}`;
      this.#file = Deno.openSync(join(this.directory, name), { write: true, createNew: true });
      writeAll(this.#file, this.opening);
    }
    writeAll(this.#file, frame);
    if (performance.now() - this.#flushed < FLUSH_MILLISECONDS) return;
    this.#file.syncDataSync();
    this.#flushed = performance.now();
  }

  [Symbol.dispose](): void {
    using file = this.#file;
    file?.syncDataSync();
  }
}
