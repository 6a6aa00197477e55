/** Reads and writes data files. Each has one writer, which only appends, so no lock is needed. */
import { join } from "node:path";
import {
  CHECK_BYTES,
  decodeHeader,
  type FrameHeader,
  HEADER_BYTES,
  MAGIC,
  MANIFEST_POINT,
  payloadOf,
} from "./frame.ts";
import { readAt } from "./open_files.ts";
import { writeAll } from "./write.ts";

export const DATA_SUFFIX = ".lbit";
const BUFFER_BYTES = 1 << 16;
const ALL_BUFFERS_BYTES = 1 << 22;
/** A frame of at least this many bytes is worth skipping. Smaller ones are read through, many at a time. */
const SKIPPED_BYTES = 1 << 10;
const FLUSH_MILLISECONDS = 5000;

export interface Frame extends FrameHeader {
  offset: number;
  /** A view that the next read of any file of the directory may overwrite. */
  payload: Uint8Array;
}

/** A stretch of one file in memory. */
class ReadBuffer {
  #buffer = new Uint8Array(0);
  #path = "";
  #start = 0;
  #filled = 0;

  /** It reads `size` bytes at a time, unless it is told to read less far `ahead`. */
  constructor(readonly size: number) {}

  bytes(path: string, offset: number, count: number, ahead = this.size): Uint8Array {
    const isHeld = path === this.#path && offset >= this.#start && offset + count <= this.#start + this.#filled;
    if (!isHeld) {
      const wanted = Math.max(ahead, count);
      if (this.#buffer.length < wanted) this.#buffer = new Uint8Array(wanted);
      this.#path = path;
      this.#start = offset;
      this.#filled = readAt(path, offset, this.#buffer.subarray(0, wanted), count);
    }
    return this.#buffer.subarray(offset - this.#start, Math.min(this.#filled, offset - this.#start + count));
  }
}

type HeaderTest = (header: FrameHeader) => boolean;

const bytesOf = ({ length }: FrameHeader): number => HEADER_BYTES + length + CHECK_BYTES;

export class DataReader {
  readonly size: number;
  readonly #own: ReadBuffer;
  readonly #shared: ReadBuffer;

  private constructor(readonly path: string, own: ReadBuffer, shared: ReadBuffer) {
    this.size = Deno.statSync(path).size;
    this.#own = own;
    this.#shared = shared;
  }

  /**
   * Readers whose memory does not grow with their number. Averaging takes frames from the files in turn, so each has a
   * small buffer of its own. Scans, and frames too large for that buffer, go through one that they all share.
   */
  static openAll(paths: string[]): DataReader[] {
    const shared = new ReadBuffer(BUFFER_BYTES);
    const each = Math.min(BUFFER_BYTES, Math.floor(ALL_BUFFERS_BYTES / paths.length));
    return paths.map((path) => new DataReader(path, new ReadBuffer(each), shared));
  }

  /** The header at an offset, if its frame could be whole. `plausible` keeps a damaged length from causing a huge read. */
  #headerAt(offset: number, plausible: HeaderTest, ahead: number): FrameHeader | null {
    const header = decodeHeader(this.#shared.bytes(this.path, offset, HEADER_BYTES, ahead));
    return header && offset + bytesOf(header) <= this.size && plausible(header) ? header : null;
  }

  #intact(offset: number, header: FrameHeader, ahead: number): Frame | null {
    const payload = payloadOf(this.#shared.bytes(this.path, offset, bytesOf(header), ahead), header);
    return payload && { ...header, offset, payload };
  }

  /** The copy of run.json that opens the file, unless it is damaged or its checksum is among those `seen`, which it joins. */
  openingCopy(seen: Set<string>): Uint8Array | null {
    const header = this.#headerAt(0, ({ point }) => point === MANIFEST_POINT, 0);
    if (!header) return null;
    const check = this.#shared.bytes(this.path, bytesOf(header) - CHECK_BYTES, CHECK_BYTES, 0).join();
    const frame = seen.has(check) ? null : this.#intact(0, header, 0);
    if (frame) seen.add(check);
    return frame?.payload ?? null;
  }

  /** A frame that a scan has found, with a payload of `length` bytes. */
  reread(offset: number, length: number): Frame {
    const count = HEADER_BYTES + length + CHECK_BYTES;
    const bytes = count <= this.#own.size
      ? this.#own.bytes(this.path, offset, count, this.#own.size - this.#own.size % count)
      : this.#shared.bytes(this.path, offset, count, 0);
    const header = decodeHeader(bytes);
    const payload = header?.length === length && payloadOf(bytes, header);
    if (!payload) throw new Error(`${this.path} changed while it was being read`);
    return { ...header, offset, payload };
  }

  /**
   * Every intact frame, or those that are `wanted`; of the others only the headers are read. After damage it looks for
   * the next frame, so damage costs only those that it touches.
   */
  *frames(plausible: HeaderTest, onDamage: () => void, wanted?: HeaderTest): Generator<Frame> {
    for (let offset = 0, intact = true, ahead = wanted ? 0 : BUFFER_BYTES; offset + HEADER_BYTES <= this.size;) {
      const header = this.#headerAt(offset, plausible, ahead);
      if (header && wanted && header.point !== MANIFEST_POINT) ahead = header.length < SKIPPED_BYTES ? BUFFER_BYTES : 0;
      const isSkipped = header !== null && wanted?.(header) === false;
      const frame = header && !isSkipped ? this.#intact(offset, header, ahead) : null;
      if (frame || isSkipped) {
        offset += bytesOf(header!);
        intact = true;
        if (frame) yield frame;
        continue;
      }
      if (intact) onDamage();
      const following = this.#shared.bytes(this.path, offset + 1, 1024);
      const next = following.indexOf(MAGIC & 0xff);
      offset += 1 + (next < 0 ? following.length : next);
      intact = false;
    }
  }
}

/** Appends frames to a new file, which it creates at the first one. */
export class DataWriter {
  #file?: Deno.FsFile;
  #flushed = performance.now();

  /** `label` goes into the name of the file. */
  constructor(readonly directory: string, readonly opening: Uint8Array, readonly label = "") {}

  append(frame: Uint8Array): void {
    if (!this.#file) {
      const name = `data-${this.label}${crypto.randomUUID().slice(-12)}${DATA_SUFFIX}`;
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
