/** Rows of text as an ensemble, with a realisation in each. Labels that could pass for fields are refused. */
import { isCounting } from "../../lib/doors/tables.ts";
import { type GridRow, type NumberArray } from "./grid.ts";

interface Candidate {
  rows: GridRow[];
  /** The cells of the line above the rows, if there is one. */
  heading: string[];
  /** Whether the rows may have a numbered header and an index column, which a bracketed list has not. */
  mayHaveLabels: boolean;
  /** Whether the first row is spelled without a decimal point, as the numbers of a header are. */
  startsWhole: boolean;
}

const isWhole = ({ values }: GridRow): boolean => values.every(Number.isInteger);
const firstColumn = (rows: GridRow[]): number[] => rows.map(({ values }) => values[0]);

/** Whether the first column could number the rows, or hold their seeds. Two rows of whole numbers often rise by chance. */
function mayBeIndex(rows: GridRow[]): boolean {
  const rises = firstColumn(rows).every((value, k, all) => Number.isInteger(value) && value > (all[k - 1] ?? -1));
  return rises && (rows.length > 2 || !rows.every(isWhole));
}

/** Whether the first row could list some sites, in any order, above fields that are not whole. */
function mayBeHeader([first, ...others]: GridRow[]): boolean {
  const sites = new Set(first.values.filter((value) => Number.isInteger(value) && value >= 0));
  return sites.size === first.values.length && !others.some(isWhole);
}

/** Null unless the table begins like an ensemble on so many sites. */
export function ensembleOf(
  { rows, heading, mayHaveLabels, startsWhole }: Candidate,
  sites: number,
): NumberArray | null {
  const hasHeader = mayHaveLabels && startsWhole && isCounting(rows[0].values);
  const body = hasHeader ? rows.slice(1) : rows;
  if (sites < 2 || body.length < 2) return null;
  const [{ line, values: { length: width } }] = body;
  const hasIndex = mayHaveLabels && width === sites + 1 && isCounting(firstColumn(body));
  if (width !== sites && !hasIndex) return null;

  const odd = body.find(({ values }) => values.length !== width);
  if (odd) {
    throw new Error(`line ${odd.line}: there must be ${width} numbers, as on line ${line}; got ${odd.values.length}`);
  }
  const isInDoubt = hasHeader
    ? rows[0].values.length === width && body.every(isWhole)
    : mayHaveLabels && startsWhole && mayBeHeader(rows);
  if (isInDoubt) {
    throw new Error(
      `line ${rows[0].line} may number the columns or be a realisation. ` +
        "Remove it if it is a header, or else write its numbers with decimal points.",
    );
  }
  if (mayHaveLabels && !hasIndex && mayBeIndex(body)) {
    throw new Error(
      `line ${line}: the first column may number the rows, and then each has ${sites - 1} fields for ${sites} sites. ` +
        "If it holds fields, put an index column before it, or save the table as .npy or JSON.",
    );
  }
  if (body.length === sites && /^(sites?|x|i)$/i.test(heading[0] ?? "")) {
    throw new Error(
      `line ${line}: the rows are headed as sites, but an ensemble has a realisation in each: transpose it`,
    );
  }
  return {
    shape: [body.length, sites],
    values: body.flatMap(({ values }) => values.slice(-sites)),
    labels: [...hasHeader ? [`the header on line ${rows[0].line}`] : [], ...hasIndex ? ["the index column"] : []],
  };
}
