// A line of a tooltip as a row of a table whose columns are levels: its words apart from its figures.
import { perText } from "../../util/remember.js";
import { plainText } from "../color.js";

/** All is plain text, with "?" for what cannot be known. */
export interface SkillLine {
  /**
   * "figures" is worked out by d2git, where the game shows none. The others are the game's: one that may change with
   * the level, one that does not, and one about other skills.
   */
  part: "figures" | "level" | "fixed" | "synergy";
  /** "Duration", "Charge 1" or "Converts … Physical Damage". The whole line, if it has no figure. */
  label: string;
  /** For each level: "12 seconds", or "+30%". "" where the game leaves the line out, or it has no figure. */
  values: string[];
  /** For each level, the whole line. */
  texts: string[];
  /** It gives the damage that the skill or its summon does. */
  isDamage: boolean;
  isMana: boolean;
}

/** Characters for private use. They tell a figure from a number that is part of the words, as in "Charge 1". */
const [OPEN, CLOSE] = ["\uf8f0", "\uf8f1"];
const MARKS = /[\uf8f0\uf8f1]/g;
/** The words before the first figure, all from there to the last, and the words after. Signs go with their figure. */
const PARTS = /^(.*?)((?:\+|(?<=^|[\s:])-)?\uf8f0.*\uf8f1%?)(.*)$/s;
const WORD_AFTER = /\uf8f1\s*(\p{L}+)/gu;
const RANGE = /\uf8f0([\d.]+)\uf8f1-\uf8f0([\d.]+)\uf8f1/g;
const SEPARATOR = /\s*:\s*$|\s+-\s*$/;
const UNNAMED = "Bonus";

export const marked = (figure: string): string => OPEN + figure + CLOSE;
export const unmarked = (text: string): string => text.replace(MARKS, "");

export const figure = (value: number): string => marked(Number.isNaN(value) ? "?" : String(value));
export const signed = (value: number): string => (value < 0 ? "" : "+") + figure(value);
export const span = (min: number, max: number): string =>
  Object.is(min, max) ? figure(min) : `${figure(min)}-${figure(max)}`;

/** A least that grows faster than its most overtakes it. The game then rolls between the two all the same. */
export const withRangesInOrder = (text: string): string =>
  text.replace(RANGE, (range, from: string, to: string) => (+to < +from ? span(+to, +from) : range));

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const tidy = (text: string): string => unmarked(text).replace(/\s+/g, " ").trim();

/** `percent` is the word that legacy has for "%", in lower case. */
function split(text: string, percent: string): { label: string; value: string } {
  const short = text.replace(WORD_AFTER, (all, word: string) => (word.toLowerCase() === percent ? `${CLOSE}%` : all));
  const [, start, middle, end] = PARTS.exec(short) ?? [];
  if (middle === undefined) return { label: tidy(text), value: "" };
  const [before, value, after] = [tidy(start!.replace(SEPARATOR, "")), tidy(middle), tidy(end!)];
  if (before === "") return { label: capitalised(after) || UNNAMED, value };
  if (!/[\s(]/.test(after)) return { label: before, value: tidy(middle + end!) };
  const isSentence = !SEPARATOR.test(start!);
  return { label: isSentence ? `${before} … ${after}` : `${before} (${after.replace(/^\((.*)\)$/, "$1")})`, value };
}

/** `texts` has the line at each level, with its figures marked. */
export function lineOf(part: SkillLine["part"], texts: readonly string[], percent = "%"): SkillLine {
  const read = perText((text) => ({ ...split(plainText(text), percent), whole: tidy(plainText(text)) }));
  const halves = texts.map(read);
  return {
    part,
    label: halves.findLast(({ label }) => label)?.label ?? "",
    values: halves.map(({ value }) => value),
    texts: halves.map(({ whole }) => whole),
    isDamage: false,
    isMana: false,
  };
}

export const isConstant = ({ texts }: SkillLine): boolean => texts.every((text) => text === texts[0]);

/** What tells lines of one name apart. */
function kindOf({ values, isDamage }: SkillLine): string {
  if (values.some((value) => value.endsWith("%"))) return "%";
  return !isDamage && values.some((value) => /^\+[\d.]+$/.test(value)) ? "flat bonus" : "";
}

/** Gives lines the names that they need once they stand apart, as in a list of changes. */
export function namedApart(lines: readonly SkillLine[]): SkillLine[] {
  return lines.map((line, at) => {
    const above = lines[at - 1];
    // Such as "over 3 seconds", below the poison's damage.
    if (above?.isDamage && /^\p{Ll}+$/u.test(line.label) && !line.isDamage)
      return { ...line, label: `${above.label} ${line.label}` };
    const twins = lines.filter(({ label }) => label === line.label).map(kindOf);
    const [kind, label] = [kindOf(line), capitalised(line.label)];
    const isToldApart = kind === "%" ? twins.some((other) => other !== "%") : kind !== "" && twins.includes("");
    return { ...line, label: isToldApart ? `${label} (${kind})` : label };
  });
}
