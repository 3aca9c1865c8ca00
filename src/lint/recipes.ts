import { unquote, wholeNumber } from "../formats/table/cells.js";
import { cubeCellIn, type CubeCell } from "../game/cube.js";
import { QUALIFIER_WIDTHS } from "../game/schema/widths.js";
import type { Mod } from "../mod/mod.js";
import { isEntry } from "../mod/table/entries.js";
import type { GameRow } from "../mod/table/game-table.js";
import { didYouMean, likeliest } from "../text/suggest.js";
import { listOf } from "../text/terminal.js";
import { perText } from "../util/remember.js";
import { atCell, habitual, oddity, quoted, rewriteCell, type Fault, type Report } from "./problem.js";
import { suggestName, unknownName } from "./unknown-name.js";
import { wrapFault } from "./wrapping.js";

/** What may follow the subject of a cube cell or treasure class entry. */
export interface Qualifiers {
  /** Those that stand alone. */
  plain: readonly string[];
  /** Those that take "=N", with the highest N. */
  numbered: ReadonlyMap<string, number>;
  /** Words of other kinds of cell. Such a one is no slip of the finger, and does no harm at the end. */
  foreign?: readonly string[];
  /** At most one of each list. */
  exclusive: readonly (readonly string[])[];
}

/** Judges the filled cells of enabled recipes. */
export function judgeRecipeCells(
  mod: Mod,
  columns: readonly string[],
  faultsOf: (cell: CubeCell, text: string) => Fault[],
  report: Report,
): void {
  const judge = perText((text) => doubledQuotes(text) ?? faultsOf(cubeCellIn(text), text));
  for (const column of columns) {
    if (mod.distinct("cubemain", column).every((text) => judge(text).length === 0)) continue;
    mod.eachFilled("cubemain", column, (text, row: GameRow) => {
      for (const fault of judge(text)) if (isEntry(row)) report(atCell(row, column), fault);
    });
  }
}

/** The game drops one opening quote, and ends the cell at the next. */
export function doubledQuotes(text: string): [Fault] | undefined {
  if (!text.startsWith('""')) return undefined;
  const bare = text.replaceAll('"', "");
  const meant = bare.includes(",") ? `"${bare}"` : bare;
  const message = `${quoted(text)} has its quotes doubled, as some spreadsheets save them, so the game reads an empty cell.`;
  return [{ message, cause: "doubled quotes", repair: (place) => rewriteCell(place, meant) }];
}

/** `words` are the subjects that are no item. */
export function subjectFaults(mod: Mod, { subject }: CubeCell, text: string, words: readonly string[]): Fault[] {
  if (words.some((word) => word.toLowerCase() === subject.toLowerCase())) return [];
  const names = mod.names("anyItem");
  const fault = names.has(unquote(text)) ? undefined : (unknownName(names, subject) ?? headingFault(mod, subject));
  const word = fault && subject.length > 4 && likeliest(subject, words);
  if (word && !suggestName(names, subject))
    return [
      { ...habitual(`${quoted(subject)} is not an item. Did you mean "${word}"?`, `no ${subject}`), detail: subject },
    ];
  return fault ? [fault] : [];
}

/** The heading of a section of uniqueitems.txt has a name like any row, but no base. */
export function headingFault(mod: Mod, name: string): Fault | undefined {
  const row = mod.names("anyItem").row(name);
  if (!row || !["uniqueitems", "setitems"].includes(row.owner.name) || isEntry(row)) return undefined;
  const [code] = [name.slice(0, 4).toLowerCase()].filter((start) => mod.names("itemType").has(start));
  const message = `${quoted(name)} is only a heading, on line ${row.line} of ${row.owner.name}.txt, so no item is one.`;
  return { ...habitual(message + (code ? ` Did you mean "${code}"?` : ""), `no ${name}`), detail: name };
}

/** The game stops reading a cell at the first qualifier that it does not know, and keeps what it has. */
export function qualifierFaults(mod: Mod, { subject, qualifiers }: CubeCell, allowed: Qualifiers): Fault[] {
  const last = qualifiers.at(-1);
  const isIdle = last !== undefined && allowed.foreign?.includes(last.name) === true;
  const idle = isIdle ? [oddity(`"${last.name}" means nothing here, and the game ignores it.`, last.name)] : [];
  const messages = qualifiers
    .slice(0, isIdle ? -1 : undefined)
    .flatMap(({ name, value }) => qualifierMessage(name, value, allowed) ?? []);
  for (const group of allowed.exclusive) {
    const given = qualifiers.filter(({ name }) => group.includes(name)).map(({ name }) => `"${name}"`);
    if (given.length > 1) messages.push(`${listOf(given, "and")} exclude each other.`);
  }
  const wrapped = qualifiers.flatMap(({ name, value = "" }) => {
    const [width, number] = [allowed.numbered.has(name) && QUALIFIER_WIDTHS[name], wholeNumber(value) ?? 0];
    const fault =
      width && number > 0 && wrapFault(`${name}=${value}`, number, width, mod.version === "legacy" || name === "qty");
    // It only refills the item that went in, and mods write more than any holds.
    return fault ? { ...fault, detail: name, ...(subject === "useitem" && { isMild: true }) } : [];
  });
  return [...messages.map((message) => ({ ...habitual(message, message), detail: message })), ...wrapped, ...idle];
}

function qualifierMessage(
  name: string,
  value: string | undefined,
  { plain, numbered }: Qualifiers,
): string | undefined {
  const highest = numbered.get(name);
  if (!plain.includes(name) && highest === undefined) {
    // Every qualifier is short, so one that shares no first letter is no slip for it.
    const hint = didYouMean(
      name,
      [...plain, ...numbered.keys()].filter((known) => known[0] === name[0]),
    );
    return `${quoted(name)} is not a qualifier here, so the game ignores it and all after it.${hint}`;
  }
  if (value === undefined) return plain.includes(name) ? undefined : `"${name}" needs a number, as in ${name}=1.`;
  if (highest === undefined) return `"${name}" takes no number.`;
  const number = wholeNumber(value) ?? -1;
  if (number >= 0 && number <= highest) return undefined;
  return `${quoted(`${name}=${value}`)} needs a whole number${highest < Infinity ? ` from 0 to ${highest}` : ""}.`;
}
