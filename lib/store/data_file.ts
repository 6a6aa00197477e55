/** Reads and writes data files. Each has one writer, which only appends, so no lock is needed. */
import { join } from "node:path";
import { CHECK_BYTES, decodeHeader, type FrameHeader, HEADER_BYTES, MAGIC, payloadOf } from "./frame.ts";
import { writeAll } from "./write.ts";

export const DATA_SUFFIX = ".lbit";
const WINDOW = 1 << 16;
const FLUSH_MILLISECONDS = 5000;

export interface Frame extends FrameHeader {
  offset: number;
  /** A view that the next read of the file may overwrite. */
  payload: Uint8Array;
}

/** A file is opened only for a moment, to refill its window, so any number can be read side by side. */
export class DataReader {
  readonly size: number;
  #buffer: Uint8Array = new Uint8Array(0);
  #start = 0;
  #filled = 0;

  constructor(readonly path: string) {
    this.size = Deno.statSync(path).size;
  }

  #bytes(offset: number, count: number): Uint8Array {
    if (offset < this.#start || offset + count > this.#start + this.#filled) {
      if (this.#buffer.length < count) this.#buffer = new Uint8Array(Math.max(WINDOW, count));
      using file = Deno.openSync(this.path);
      file.seekSync(this.#start = offset, Deno.SeekMode.Start);
      this.#filled = 0;
      for (let read: number | null = 0; read !== null && this.#filled < count; this.#filled += read ?? 0) {
        read = file.readSync(this.#buffer.subarray(this.#filled));
      }
    }
    return this.#buffer.subarray(offset - this.#start, Math.min(this.#filled, offset - this.#start + count));
  }

  /** The intact frame at an offset, if there is one. `plausible` keeps a damaged length from causing a huge read. */
  frameAt(offset: number, plausible: (header: FrameHeader) => boolean = () => true): Frame | null {
    const header = decodeHeader(this.#bytes(offset, HEADER_BYTES));
    const bytes = HEADER_BYTES + (header?.length ?? 0) + CHECK_BYTES;
    if (!header || offset + bytes > this.size || !plausible(header)) return null;
    const payload = payloadOf(this.#bytes(offset, bytes), header);
    return payload && { ...header, offset, payload };
  }

  /** Every intact frame. After damage it looks for the next one, so damage costs only the frames that it touches. */
  *frames(plausible: (header: FrameHeader) => boolean, onDamage: () => void): Generator<Frame> {
    for (let offset = 0, intact = true; offset + HEADER_BYTES <= this.size;) {
      const frame = this.frameAt(offset, plausible);
      if (frame) {
        offset += HEADER_BYTES + frame.length + CHECK_BYTES;
        intact = true;
        yield frame;
        continue;
      }
      if (intact) onDamage();
      const ahead = this.#bytes(offset + 1, 1024);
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
