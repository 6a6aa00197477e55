/** What people and programs call the columns of a table. A name may have any case, and a unit in brackets after it. */

const END = "(?:site|node|vertex|qubit|spin|atom|ion|index|idx|[qsn])";

const NAMES = {
  /** It only numbers the rows, or tells the edges of a NetworkX multigraph apart. */
  index: /^(|index|id|bond|edge|n|k|key|row|#|unnamed:0)$/,
  source: new RegExp(`^(source|src|from|start|first|i|${END}[1ia])$`),
  target: new RegExp(`^(target|tgt|dst|dest|destination|to|end|second|j|${END}[2jb])$`),
  hopping:
    /^(a|w|t|tij|jij|j(xy|x|xx|perp|pm)|(bond|edge)?(weights?|factor|strength|coupling)|.*hop.*|amp(litudes?)?|coupling.+)$/,
  interaction: /^(b|v|vij|j(z|zz|par|parallel)|.*interaction.*)$/,
  site: /^(sites?|i|siteindex)$/,
  weight: /^(weights?|w|wi)$/,
  field: /^(fields?|h|hi|potential|background|trap)$/,
};

export type Meaning = keyof typeof NAMES;

export function withoutUnits(text: string): string {
  return text.replace(/(?<=\w) ?(\([^()\d][^()]*\)|\[[^[\]\d][^[\]]*\])/g, "");
}

/** A name in lower case, without its unit and the marks that join its words. */
export const plainName = (name: string): string => withoutUnits(name).toLowerCase().replace(/[\s_{}$-]/g, "");

export const means = (name: string, meaning: Meaning): boolean => NAMES[meaning].test(plainName(name));

/** Whether a name is that of a coupling along z. */
export const isJz = (name: string): boolean => means(name, "interaction") && /^j/i.test(name);
