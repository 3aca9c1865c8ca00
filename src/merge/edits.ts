// What a side did to a row, and whether two sides' edits are of one thing at all.
import { NONE } from "../align/matching.js";
import { isPlaceholderName } from "../game/identity.js";
import type { MergeContext } from "./context.js";
import type { Item } from "./items.js";
import type { UniqueValues } from "./unique-values.js";
import { otherSide, SIDES, VERSIONS, type Side, type Sides, type Version } from "./versions.js";

export interface Edit {
  column: string;
  from: string;
  to: string;
}

export const BEYOND_HEADER = "(beyond the last column)";

/** A row with at most this many filled cells, and at most a quarter of them, says next to nothing. */
const SPARSE_CELLS = 3;
/** Filling this many cells of such a row makes it something new; fewer do if it is renamed as well. */
const TAKING_CELLS = 4;
const TAKING_CELLS_IF_RENAMED = 2;

/** The cells that a row has beyond its header, as one. */
export const overflowOf = (cells: readonly string[], width: number): string =>
  cells.slice(width, cells.findLastIndex(Boolean) + 1).join("\t");

const cellsOf = ({ grids }: MergeContext, version: Version, item: Item): string[] =>
  grids[version].rows[item[version]]!.split("\t");

/** What a side did to a row of base. Renumbering, requoting and filling a new column down do not count. */
export function editsOf(context: MergeContext, item: Item, side: Side): Edit[] {
  const { grids, meaning } = context;
  const [before, after] = [cellsOf(context, "base", item), cellsOf(context, side, item)];
  const edits: Edit[] = [];
  context.alignments[side].columns.backward.forEach((baseColumn, column) => {
    const [from, to] = [meaning(before[baseColumn] ?? ""), meaning(after[column] ?? "")];
    if (from === to || context.isRunningNumber(side, column)) return;
    if (baseColumn === NONE && context.isRoutine(side, column, to)) return;
    edits.push({ column: grids[side].columns[column]!, from, to });
  });
  const [from, to] = [overflowOf(before, grids.base.columns.length), overflowOf(after, grids[side].columns.length)];
  return from === to ? edits : [...edits, { column: BEYOND_HEADER, from, to }];
}

export function describeEdits(edits: readonly Pick<Edit, "column" | "to">[]): string {
  const shown = edits.slice(0, 6).map(({ column, to }) => `${column} = ${to || "(empty)"}`);
  return shown.join(", ") + (edits.length > shown.length ? `, and ${edits.length - shown.length} more` : "");
}

/** Whether a row that both sides have is an entry on this side, and a mere heading or filler on the other. */
export function isTakenOnlyBy(context: MergeContext, item: Item, side: Side): boolean {
  const other = otherSide(side);
  return item[other] !== NONE && !context.isEntry(other, item[other]) && context.isEntry(side, item[side]);
}

/** Whether each side gave a row another name and other cells, and so made a thing of its own. */
export function becameTwoThings(context: MergeContext, keys: UniqueValues, item: Item, edits: Sides<Edit[]>): boolean {
  const names = new Set(VERSIONS.map((version) => keys.at(version, item[version])));
  const isContent = ({ column }: Edit): boolean => !context.identity.key.includes(column.toLowerCase());
  return names.size === VERSIONS.length && SIDES.every((side) => edits[side].some(isContent));
}

/** A quick test that spares most rows the search for their edits: where it fails, `wasFiller` does. */
export function mayBeFiller(context: MergeContext, keys: UniqueValues, row: number): boolean {
  const { key, runningNumbers, ids } = context.identity;
  const filled = context.grids.base.rows[row]!.match(/[^\t]+/g)?.filter(isSaying).length ?? 0;
  if (filled <= SPARSE_CELLS + key.length + runningNumbers.length + ids.length) return true;
  return isPlaceholderName(keys.at("base", row)!) || isPlaceholderName(context.labelAt("base", row));
}

/** Whether a row only held a place, so that two sets of edits make two things of it rather than adjust one. */
export function wasFiller(context: MergeContext, keys: UniqueValues, item: Item, edits: Sides<Edit[]>): boolean {
  const key = keys.at("base", item.base)!;
  const isRenamedBy = (side: Side): boolean => keys.at(side, item[side]) !== key;
  const label = context.labelAt("base", item.base);
  const isPlaceholder = isPlaceholderName(key) || isPlaceholderName(label);
  if (isPlaceholder && SIDES.some(isRenamedBy)) return true;
  if (isPlaceholderName(label) && SIDES.some((side) => context.labelAt(side, item[side]) !== label)) return true;

  const naming = namingColumnsOf(context);
  const cells = cellsOf(context, "base", item);
  const content = context.grids.base.columns.flatMap((name, column) =>
    naming.has(name.toLowerCase()) ? [] : [column],
  );
  const filled = content.filter((column) => isSaying(cells[column] ?? "")).length;
  if (filled > Math.min(SPARSE_CELLS, content.length / 4)) return false;

  const newlyFilled = (side: Side): number => countFilled(context, edits[side]);
  if (isPlaceholder || keys.countInBase(key) !== 1) return filled === 0 || SIDES.every((side) => newlyFilled(side) > 0);
  return (
    SIDES.every((side) => newlyFilled(side) >= TAKING_CELLS) ||
    SIDES.some((side) => isRenamedBy(side) && newlyFilled(side) >= TAKING_CELLS_IF_RENAMED)
  );
}

/** Whether these edits of a filler make a thing of it. */
export const isFilledIn = (context: MergeContext, edits: readonly Edit[]): boolean =>
  countFilled(context, edits) >= TAKING_CELLS_IF_RENAMED;

const isSaying = (cell: string): boolean => cell !== "" && cell !== "0";

const namingColumnsOf = ({ identity }: MergeContext): Set<string> =>
  new Set([...identity.key, ...identity.runningNumbers, ...identity.ids]);

function countFilled(context: MergeContext, edits: readonly Edit[]): number {
  const naming = namingColumnsOf(context);
  return edits.filter(({ column, from }) => !isSaying(from) && !naming.has(column.toLowerCase())).length;
}
