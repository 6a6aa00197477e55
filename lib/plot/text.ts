/** The texts of a figure. Between two dollar signs they may have TeX's Greek letters, subscripts and superscripts. */

/** Vega draws only plain text. So these private characters mark a script, until `withScripts` draws it. */
const [SUB, SUPER, END] = ["\uE000", "\uE001", "\uE002"];
const MARKS = /[\uE000-\uE002]/g;
const SCRIPT = /([\uE000\uE001])([^\uE002]*)\uE002([^\uE000\uE001<]*)/g;
/** The size of a script and its shift downwards, in units of the size of its text. */
const SCRIPT_SIZE = 0.72;
const SHIFT = { [SUB]: 0.22, [SUPER]: -0.36 };

/** In the order of Unicode, from α and from Α on. */
const GREEK = (
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau " +
  "upsilon phi chi psi omega"
).split(" ");
const OTHERS = "varepsilon ε varphi φ langle ⟨ rangle ⟩ cdot · times × pm ± infty ∞ dagger † hbar ħ ell ℓ sim ∼ " +
  "approx ≈ propto ∝ le ≤ leq ≤ ge ≥ geq ≥ to → uparrow ↑ downarrow ↓ sum Σ partial ∂ perp ⊥ ln ln log log exp exp";
const COMMANDS = new Map<string, string>([
  ...GREEK.flatMap((name, k): [string, string][] => [
    [name, String.fromCodePoint(0x3b1 + k)],
    [name[0].toUpperCase() + name.slice(1), String.fromCodePoint(0x391 + k)],
  ]),
  ...Array.from(OTHERS.matchAll(/(\S+) (\S+)/g), ([, name, sign]): [string, string] => [name, sign]),
]);

/** A price such as "$5 or $6" is no formula. */
const FORMULA = /\$(?!\s)([^$]+)(?<!\s)\$(?!\d)/g;

/** A command that is not known stays as it was written. */
function typeset(formula: string): string {
  return formula
    .replace(/\\(?:mathrm|text|rm)(?![A-Za-z]) ?/g, "")
    .replace(/\\[,; ]/g, " ")
    .replace(/\\([A-Za-z]+)/g, (whole, name) => COMMANDS.get(name) ?? whole)
    .replace(/(?<=[\p{Script=Greek}⟨]) (?=[\p{L}⟨])| (?=⟩)/gu, "")
    .replace(
      /([_^])(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(.))/gu,
      (_, sign, group, letter) => `${sign === "_" ? SUB : SUPER}${group ?? letter}${END}`,
    )
    .replace(/[{}]/g, "");
}

/** A text as Vega is given it. The characters that XML cannot hold are dropped, and Vega escapes the rest. */
export function prepared(text: string): string {
  const plain = text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ").replace(MARKS, " ");
  return plain.replace(FORMULA, (_, formula) => typeset(formula));
}

export const withoutMarks = (text: string): string => text.replace(MARKS, "");

export function unknownCommands(text: string): string[] {
  return Array.from(text.matchAll(FORMULA)).flatMap(([, formula]) => typeset(formula).match(/\\[A-Za-z]+/g) ?? []);
}

/** At least the width of a letter of DejaVu Sans, in ems. */
function letterWidth(letter: string): number {
  if (/[ ,.:;]/.test(letter)) return 0.34;
  if (/[()/fijlrt⁰¹²³⁴-⁹-]/.test(letter)) return 0.42;
  if (/[\da-kn-vx-z]/.test(letter)) return 0.64;
  return /[A-LN-VX-Z=±×]/.test(letter) ? 0.84 : 1;
}

/** Of a prepared text, in ems. */
export function widthOf(text: string): number {
  return [...withoutMarks(text).trim()].reduce((sum, letter) => sum + letterWidth(letter), 0);
}

/** Draws the marked scripts of an SVG smaller, and off the line. */
export function withScripts(svg: string): string {
  return svg.replace(/<text [^>]*font-size="([\d.]+)px".*?<\/text>/g, (text, size) => {
    // A shift lasts, and only a letter can carry one. So each piece moves from where the piece before it stood.
    let last = 0;
    const piece = (share: number, more: string, letters: string): string => {
      const shift = ((share - last) * size).toFixed(1);
      last = share;
      return `<tspan dy="${shift}"${more}>${letters}</tspan>`;
    };
    const small = ` font-size="${(SCRIPT_SIZE * size).toFixed(1)}px"`;
    return text.replace(
      SCRIPT,
      (_, mark, script, rest) => piece(SHIFT[mark], small, script) + (rest && piece(0, "", rest)),
    );
  });
}
