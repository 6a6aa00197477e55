import { XMLParser } from "npm:fast-xml-parser@^5.2.0";

/** The texts of a well-formed SVG. */
export function textsOf(svg) {
  const texts = [];
  const options = { parseTagValue: false, htmlEntities: true };
  JSON.stringify(
    new XMLParser(options).parse(svg, true),
    (key, value) => {
      key === "text" && texts.push(...[value].flat());
      return value;
    },
  );
  return texts;
}
