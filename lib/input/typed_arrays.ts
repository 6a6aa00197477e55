/** Typed arrays stand for lists of numbers, wherever input has one. */

export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

/** The type of a value whose lists of numbers may be typed arrays. */
export type OrTyped<Value> = Value extends number[] ? Value | TypedArray
  : Value extends (infer Row extends number[])[] ? OrTyped<Row>[]
  : Value;

/** The deepest list of numbers is one of the places of a term. */
const MOST_DEPTH = 4;

/** A typed array, or the object that `JSON.stringify` makes of one, which is how it reaches the server. */
function isTyped(value: object): boolean {
  if (ArrayBuffer.isView(value)) return !(value instanceof DataView);
  if (Array.isArray(value) || !("0" in value)) return false;
  return Object.entries(value).every(([key, item], k) => key === String(k) && typeof item === "number");
}

const isNested = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A list or an object with plain lists in place of the typed arrays within it. With none, it is not copied. */
export function withPlainLists<Whole extends object>(whole: Whole, depth = MOST_DEPTH): Whole {
  const plain = (value: unknown): unknown => {
    if (!isNested(value)) return value;
    if (isTyped(value)) {
      return ArrayBuffer.isView(value) ? Array.from(value as TypedArray, Number) : Object.values(value);
    }
    return depth > 1 ? withPlainLists(value, depth - 1) : value;
  };
  const values = Array.isArray(whole) ? whole : Object.values(whole);
  if (!values.some(isNested)) return whole;
  const changed = values.map(plain);
  if (changed.every((value, k) => Object.is(value, values[k]))) return whole;
  return (Array.isArray(whole)
    ? changed
    : Object.fromEntries(Object.keys(whole).map((key, k) => [key, changed[k]]))) as Whole;
}
