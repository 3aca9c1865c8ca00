// Tells when the sides' edits of one slot, such as a property's code and values, must not be blended.
import { NONE } from "../align/matching.js";
import { InputError } from "../errors.js";
import { slotsOf, takesSkillAsParam } from "../game/schema/slots.js";
import { remember } from "../util/remember.js";
import type { Column } from "./columns.js";
import { isOnBothSides } from "./items.js";
import { SIDES, type Side, type Version } from "./versions.js";

/** A slot by the positions of its cells among the result's columns. */
export interface PlacedSlot {
  cells: number[];
  heads: number[];
  param: number | undefined;
  isLoose: boolean;
  /** The slots that could hold its content just as well, itself among them. */
  family: PlacedSlot[];
}

/** The meaning of a cell of one row; undefined in base for a row that both sides added. */
export type ReadCell = (version: Version, at: number) => string | undefined;

/** The slot that each column belongs to. A column that only one side has can hold no edit of the other. */
export function placeSlots(table: string, columns: readonly Column[]): Map<number, PlacedSlot> {
  const positions = new Map<string, number>();
  for (let at = columns.length - 1; at >= 0; at--) {
    if (isOnBothSides(columns[at]!)) positions.set(columns[at]!.name.toLowerCase(), at);
  }
  const find = (wanted: readonly string[]): number[] =>
    wanted.map((name) => positions.get(name) ?? NONE).filter((at) => at !== NONE);
  const families = new Map<number, PlacedSlot[]>();
  return new Map(
    slotsOf(table).flatMap(({ heads, values, param, list, isLoose = false }) => {
      const family = list === undefined ? [] : remember(families, list, () => []);
      const cells = find([...heads, ...values]).sort((a, b) => a - b);
      const slot = { cells, heads: find(heads), param: find(param ? [param] : [])[0], isLoose, family };
      if (cells.length > 0) family.push(slot);
      return cells.map((at) => [at, slot] as const);
    }),
  );
}

/** False where the slot merges cell by cell, which may still raise a question about one cell. */
export function isDisputedAsOne(slot: PlacedSlot, read: ReadCell): boolean {
  const isEditedBy = (side: Side, at: number): boolean => read(side, at) !== read("base", at);
  const differing = slot.cells.filter((at) => read("ours", at) !== read("theirs", at));
  // One side's slot holds all that the other did to it.
  if (SIDES.some((side) => !differing.some((at) => isEditedBy(side, at)))) return false;
  const isOnlyOneCell = (at: number): boolean =>
    at === differing[0] || (!differing.includes(at) && (read("base", at) === undefined || !isEditedBy("ours", at)));
  if (slot.cells.every(isOnlyOneCell)) return false;

  const hasNewHead = headsOf(slot, read).some((at) =>
    SIDES.some((side) => read(side, at)?.toLowerCase() !== read("base", at)?.toLowerCase()),
  );
  return hasNewHead || (!slot.isLoose && differing.some((at) => SIDES.every((side) => isEditedBy(side, at))));
}

/** Where the sides put two different things into a slot, one of its family that neither uses. */
export function roomBeside(slot: PlacedSlot, read: ReadCell, taken: ReadonlySet<PlacedSlot>): PlacedSlot | undefined {
  const held = (side: Side, other: PlacedSlot): string =>
    headsOf(other, read)
      .map((at) => read(side, at))
      .join("");
  const [ours, theirs] = SIDES.map((side) => held(side, slot));
  if (!ours || !theirs || slot.family.some((other) => held("ours", other) === theirs)) return undefined;
  const isFree = (other: PlacedSlot): boolean =>
    !taken.has(other) && other.cells.every((at) => SIDES.every((side) => !read(side, at)));
  return slot.family.find((other) => other.cells.length === slot.cells.length && isFree(other));
}

function headsOf({ heads, param }: PlacedSlot, read: ReadCell): number[] {
  const namesSkill = param !== undefined && heads.some((at) => takesSkillAsParam(read("base", at) ?? ""));
  return namesSkill ? [...heads, param] : heads;
}

export const showSlot = (cells: readonly string[]): string => (cells.some(Boolean) ? cells.join(" | ") : "");

/** The cells of a slot that was typed as `showSlot` shows one, or pasted from a spreadsheet. Nothing empties it. */
export function parseSlot(typed: string, columns: readonly string[]): string[] {
  if (typed.trim() === "") return columns.map(() => "");
  const cells = typed.split(typed.includes("\t") ? "\t" : "|").map((cell) => cell.trim());
  if (cells.length === columns.length) return cells;
  throw new InputError(`this takes ${columns.length} cells, parted by "|": ${columns.join(" | ")}`);
}
