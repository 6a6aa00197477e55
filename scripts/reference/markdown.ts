/** The pieces of Markdown that the generated pages share. */

export const code = (text: string): string => `\`${text}\``;
export const codeList = (names: string[]): string => names.map(code).join(", ");

/** A phrase from the code as a sentence. */
export const sentence = (phrase: string): string => `${phrase[0].toUpperCase()}${phrase.slice(1)}.`;

export function table([header, ...rows]: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

export function page(title: string, source: string, ...paragraphs: string[]): string {
  const notice = `<!-- deno task build:docs writes this page from ${source}. Change it there. -->`;
  return [`# ${title}`, notice, ...paragraphs].join("\n\n") + "\n";
}
