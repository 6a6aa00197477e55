/** A table in text, as lines and cells, whatever program wrote it. */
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

export interface Content {
  /** Those that hold something, without their comments. In a bracketed list each innermost list is a line. */
  lines: Line[];
  /** The lines that are only a comment, without its mark. */
  comments: Line[];
  bracketed: boolean;
}

/** The line under the header of a table in plain text or Markdown. */
const RULE = /^[\s|:+]*[-=]{3}[-=\s|:+]*$/;
const FOOTER = /^(name: .*|length: .*|dtype: .*|\d+ rows x \d+ columns)$/i;

const isFooter = ({ text }: Line): boolean => FOOTER.test(text.trim().replace(/^\[|\]$/g, ""));

/** Comments are kept only from so many letters at the top, where a header can be. */
const TOP_LETTERS = 1e5;

function listLines(before: string, list: string): Line[] {
  let line = before.split("\n").length;
  const lines = list.split(/[[\]{}]/).map((piece) => {
    const first = line;
    line += piece.split("\n").length - 1;
    return { line: first, text: piece.replace(/\\?\n/g, (end) => end === "\n" ? " " : "") };
  });
  return lines.filter(({ text }) => /[^\s,;]/.test(text));
}

export function contentOf(raw: string): Content {
  const blank = (match: string): string => match.replace(/[^\n]/g, "");
  const numbered = (text: string): Line[] => text.split("\n").map((text, k) => ({ line: k + 1, text }));
  const whole = plainSpelling(raw).replace(/\(\*[^]{0,9999}?\*\)|\/\*[^]{0,9999}?\*\//g, blank);
  const comments = numbered(whole.slice(0, TOP_LETTERS)).flatMap(({ line, text }) => {
    const [mark] = /^\s*"?(#+|%+|!|\/\/) ?/.exec(text) ?? [];
    return mark ? [{ line, text: text.slice(mark.length).replace(/\s#.*/, "") }] : [];
  });
  const text = whole.replace(/(#(?![A-Z/0]+[!?]|N\/A)|(?<![\d\w])[%!]|\/\/).*/g, "");
  const list = /^([^[{]*)([[{][\s[{]*[+-]?[\d.][^]*[\]}])(?:, *dtype=\w+)?[\s);]*$/.exec(text);
  if (list !== null && !/^[\s|]*[+-]?[\d.]/m.test(list[1]) && !/\] *[+-]?\d/.test(list[2])) {
    return { lines: listLines(list[1], list[2]), comments, bracketed: true };
  }
  const lines = numbered(text).filter((line) =>
    /[^\s,;|"]/.test(line.text) && !RULE.test(line.text) && !isFooter(line)
  );
  return { lines, comments, bracketed: false };
}

/** Makes the function that cuts a line into its cells. */
export function cellSplitter(separator: string): (text: string) => string[] {
  const split = separator === " " ? (text: string): string[] => text.trim().split(/\s+/) : splitter(separator);
  return (text) => split(text).map((cell) => cell.trim().replace(/^(["'])(.*)\1$/, "$2"));
}

/** Without the empty cells at the end. */
export function trimmed<Cell>(cells: Cell[]): Cell[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== "") + 1);
}

/** The separators and decimal marks that a text may have. */
export function dialectsOf({ lines, bracketed }: Content): Dialect[] {
  const has = (mark: string): boolean => mark === " " || lines.some(({ text }) => text.includes(mark));
  const decimals = has(",") && !bracketed ? [".", ","] as const : ["."] as const;
  return ["\t", ";", "|", ",", " "].filter(has).flatMap((separator) =>
    decimals.map((decimal) => ({ separator, decimal }))
  );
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
