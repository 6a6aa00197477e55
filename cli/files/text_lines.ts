/** A table in text, as lines and cells, whatever program wrote it. */
import { show } from "../../lib/doors/basics.ts";
import { plainSpelling } from "./numerals.ts";
import { splitter } from "./separated.ts";

export interface Line {
  line: number;
  text: string;
}

export interface Dialect {
  /** A space stands for any white space. */
  separator: string;
  decimal: "." | ",";
}

/** A reading that failed. The one that came furthest explains the file best. */
export class Misreading extends Error {
  constructor(message: string, readonly progress: number) {
    super(message);
  }
}

export const causeOf = (cell: string): string =>
  cell === "" ? "a cell is empty" : `${show(cell)} is not a finite number`;

/** The line under the header of a table in plain text or Markdown. */
const RULE = /^[\s|:+]*[-=]{3}[-=\s|:+]*$/;
const FOOTER = /^(name: .*|length: .*|dtype: .*|\d+ rows x \d+ columns)$/i;

export const isFooter = ({ text }: Line): boolean => FOOTER.test(text.trim().replace(/^\[|\]$/g, ""));

/** The lines that hold something, without comments. In a bracketed list each innermost list is a line. */
export function contentLines(raw: string): { lines: Line[]; bracketed: boolean } {
  const blank = (match: string): string => match.replace(/[^\n]/g, "");
  const text = plainSpelling(raw).replace(/\(\*[^]{0,9999}?\*\)|\/\*[^]{0,9999}?\*\//g, blank).replace(
    /(#(?![A-Z/0]+[!?]|N\/A)|(?<![\d\w])[%!]|\/\/).*/g,
    "",
  );
  const list = /^([^[{]*)([[{][\s[{]*[+-]?[\d.][^]*[\]}])(?:, *dtype=\w+)?[\s);]*$/.exec(text);
  const isList = list !== null && !/^[\s|]*[+-]?[\d.]/m.test(list[1]) && !/\] *[+-]?\d/.test(list[2]);
  if (!isList) {
    return {
      lines: text.split("\n").map((text, k) => ({ line: k + 1, text })).filter(({ text }) =>
        /[^\s,;|"]/.test(text) && !RULE.test(text)
      ),
      bracketed: false,
    };
  }
  let line = list[1].split("\n").length;
  const lines = list[2].split(/[[\]{}]/).map((piece) => {
    const first = line;
    line += piece.split("\n").length - 1;
    return { line: first, text: piece.replace(/\\?\n/g, (end) => end === "\n" ? " " : "") };
  });
  return { lines: lines.filter(({ text }) => /[^\s,;]/.test(text)), bracketed: true };
}

export function cellsOf(lines: Line[], separator: string): string[][] {
  const split = separator === " " ? (text: string): string[] => text.trim().split(/\s+/) : splitter(separator);
  return lines.map(({ text }) => {
    const cells = split(text).map((cell) => cell.trim().replace(/^(["'])(.*)\1$/, "$2"));
    return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
  });
}

/** The separators and decimal marks that a text may have. */
export function dialectsOf(lines: Line[], bracketed: boolean): Dialect[] {
  const has = (mark: string): boolean => mark === " " || lines.some(({ text }) => text.includes(mark));
  return ["\t", ";", "|", ",", " "].filter(has).flatMap((
    separator,
  ): Dialect[] => [
    { separator, decimal: "." },
    ...(has(",") && !bracketed ? [{ separator, decimal: "," as const }] : []),
  ]);
}

/** "1,234" is 1.234 or 1234. Only other numbers of the file can tell. */
export function checkThousands(lines: Line[]): void {
  const marked = lines.flatMap(({ line, text }) =>
    [...text.matchAll(/\d+,\d+(e?)/gi)].map(([cell]) => ({ line, cell }))
  );
  if (marked.length === 0 || !marked.every(({ cell }) => /^[1-9]\d{0,2},\d{3}$/.test(cell))) return;
  throw new Error(
    `line ${marked[0].line}: the comma in ${
      marked[0].cell
    } may be a decimal mark or may group thousands. Save the file with decimal points.`,
  );
}
