/** Where the frames of some realisations lie. */
import type { DataReader } from "./data_file.ts";

const PAGE = 256;

interface Page {
  files: (DataReader | undefined)[];
  offsets: Float64Array;
}

/** A shard's file has every Nth index. A plain list that is filled in such strides turns into a large hash table. */
export class Places {
  readonly #pages = new Map<number, Page>();

  /** The first frame of a realisation is the one that counts. */
  add(index: number, file: DataReader, offset: number): void {
    if (this.has(index)) return;
    const number = Math.floor(index / PAGE);
    const page = this.#pages.get(number) ?? { files: Array(PAGE), offsets: new Float64Array(PAGE) };
    this.#pages.set(number, page);
    page.files[index % PAGE] = file;
    page.offsets[index % PAGE] = offset;
  }

  has(index: number): boolean {
    return this.#pages.get(Math.floor(index / PAGE))?.files[index % PAGE] !== undefined;
  }

  get(index: number): { file: DataReader; offset: number } {
    const { files, offsets } = this.#pages.get(Math.floor(index / PAGE))!;
    return { file: files[index % PAGE]!, offset: offsets[index % PAGE] };
  }

  /** In no order. */
  indices(): number[] {
    const found: number[] = [];
    for (const [number, { files }] of this.#pages) files.forEach((_, k) => found.push(number * PAGE + k));
    return found;
  }
}
