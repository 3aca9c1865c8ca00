import { NONE } from "../align/matching.js";
import { withCell } from "../formats/table/cells.js";
import { pickFreeIds } from "../game/string-ids.js";
import { findClashes } from "./duplicates.js";
import type { StringIdRegistry } from "./file-merge.js";
import type { GridMerge } from "./grid.js";
import { isAddedByBoth, isAddedOnlyBy } from "./items.js";
import { UniqueValues } from "./unique-values.js";
import { otherSide, VERSIONS } from "./versions.js";

const NO_OTHER_FILES: StringIdRegistry = {
  isTaken: () => false,
  reserve: (keys, used) => pickFreeIds(keys.length, used),
};

/**
 * Changes the ids of the incoming side's new strings, in its grid, wherever they would clash.
 * Returns "Key (old -> new)" for each.
 */
export function reassignStringIds({ context, items }: GridMerge, registry = NO_OTHER_FILES): string[] {
  const { first, grids } = context;
  const incoming = otherSide(first);
  const column = context.columnIn(incoming, "id");
  if (column === NONE) return [];
  const changes: string[] = [];
  const setId = (row: number, id: string): void => {
    const former = context.cell(incoming, row, column);
    if (former !== id) changes.push(`${context.labelAt(incoming, row)} (${former} -> ${id})`);
    grids[incoming].rows[row] = withCell(grids[incoming].rows[row]!, column, id);
  };

  // One string, added by both under different ids, needs only one.
  for (const item of items[incoming].filter(isAddedByBoth)) {
    const id = context.cell(first, item[first], column);
    if (id !== "") setId(item[incoming], id);
  }

  const ids = new UniqueValues(context, ["id"]);
  const colliding = new Set(findClashes(items, ids, first).map(({ rows }) => rows[incoming]));
  const rows = items[incoming]
    .filter((item) => isAddedOnlyBy(item, incoming) && /^\d+$/.test(context.cell(incoming, item[incoming], column)))
    .filter(
      (item) => colliding.has(item) || registry.isTaken(Number(ids.at(incoming, item[incoming])), context.label(item)),
    )
    .map((item) => item[incoming]);
  if (rows.length === 0) return changes;

  const used = new Set(VERSIONS.flatMap((version) => ids.all(version).map(Number)).filter(Number.isInteger));
  const free = registry.reserve(
    rows.map((row) => context.labelAt(incoming, row)),
    used,
  );
  rows.forEach((row, nth) => setId(row, String(free[nth])));
  return changes;
}
