/** Indented JSON with each list of numbers on one line, in pieces, so that its size has no limit. */
export function* jsonPieces(value: unknown, indent = ""): Generator<string> {
  const isList = Array.isArray(value);
  const isNested = (item: unknown): boolean => typeof item === "object" && item !== null;
  const members = isList
    ? (value.some(isNested) ? [...value.entries()] : [])
    : isNested(value)
    ? Object.entries(value!)
    : [];
  const present = members.filter(([, item]) => item !== undefined);
  if (present.length === 0) yield JSON.stringify(value);
  for (const [k, [key, item]] of present.entries()) {
    yield `${k > 0 ? "," : isList ? "[" : "{"}\n${indent}  ${isList ? "" : `${JSON.stringify(key)}: `}`;
    yield* jsonPieces(item, `${indent}  `);
  }
  if (present.length > 0) yield `\n${indent}${isList ? "]" : "}"}`;
  if (indent === "") yield "\n";
}
