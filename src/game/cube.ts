import { unquote } from "../formats/table/cells.js";
import { perText } from "../util/remember.js";

/** `qty=3` has a value; `mag` has none. Names are in lower case. */
export interface Qualifier {
  name: string;
  value?: string;
}

/** An input or output of cubemain.txt, such as `"amul,mag,qty=3"`. Treasure class entries have the same form. */
export interface CubeCell {
  /** An item code, an item type, a set or unique item, or a word such as `any` or `usetype`. */
  subject: string;
  qualifiers: Qualifier[];
}

export const CUBE_INPUT_COLUMNS = [1, 2, 3, 4, 5, 6, 7].map((number) => `input ${number}`);

/** Each output's column, and the start of the names of its `lvl` and `mod 1` to `mod 5` columns. */
export const CUBE_OUTPUTS = [
  { column: "output", prefix: "" },
  { column: "output b", prefix: "b " },
  { column: "output c", prefix: "c " },
] as const;

export const CUBE_QUALITIES = ["low", "nor", "hiq", "mag", "set", "rar", "uni", "crf", "tmp"];
export const CUBE_TIERS = ["bas", "exc", "eli"];
export const CUBE_PORTALS = ["Cow Portal", "Pandemonium Portal", "Pandemonium Finale Portal", "Red Portal"];

/** With or without Excel's quotes. As in the game, a stray quote ends the cell. Undefined for a blank cell. */
export function parseCubeCell(cell: string): CubeCell | undefined {
  if (!cell.trim()) return undefined;
  const [subject = "", ...rest] = unquote(cell.trim()).replace(/^"/, "").replace(/".*/s, "").split(",");
  return { subject: subject.trim(), qualifiers: rest.filter((part) => part.trim()).map(parseQualifier) };
}

function parseQualifier(text: string): Qualifier {
  const equals = text.indexOf("=");
  if (equals < 0) return { name: text.trim().toLowerCase() };
  return { name: text.slice(0, equals).trim().toLowerCase(), value: text.slice(equals + 1).trim() };
}

/** How many items the cell stands for. */
export function quantityOf({ qualifiers }: CubeCell): number {
  return Number(qualifiers.find(({ name }) => name === "qty")?.value) || 1;
}

/** The qualifiers of an output that name an affix by number, and the table that they count in. */
export const AFFIX_QUALIFIERS = new Map([
  ["pre", "magicprefix"],
  ["suf", "magicsuffix"],
]);

/** Unlike other references by number, those count from 1. */
export const FIRST_AFFIX_NUMBER = 1;

/** Ops 3 to 26 test the stat whose row number is in `param`. */
export const opTestsStat = (op: number): boolean => op >= 3 && op <= 26;

/** For a filled cell. Shared by the rules, and by a commit and its parents. */
export const cubeCellIn = perText((text) => parseCubeCell(text)!);
