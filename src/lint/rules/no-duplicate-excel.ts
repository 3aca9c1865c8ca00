import type { KeyColumn } from "../../game/schema/targets.js";
import { LABELLED_TABLES, UNIQUE_KEYS } from "../../game/schema/unique.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { foldKey, rowIndexOf } from "../../mod/table/row-index.js";
import { once } from "../../util/remember.js";
import { eachRepeat } from "../cells.js";
import { inputOfKey } from "../input.js";
import { atCell, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const UNIQUE_ITEM_COLUMNS = { file: "uniqueitems", columns: "code, enabled, spawnable, disabled" };

export const noDuplicateExcel: StateRule = {
  name: "Basic/NoDuplicateExcel",
  action: "error",
  checks: once(() => UNIQUE_KEYS.map(duplicateCheck)),
};

function duplicateCheck(keys: readonly KeyColumn[]): Check {
  const { table, column, matching } = keys[0]!;
  return {
    reads: [...keys.map(inputOfKey), ...(table === "uniqueitems" ? [UNIQUE_ITEM_COLUMNS] : [])],
    run(mod, report) {
      const only = keys.length === 1 ? mod.table(table) : undefined;
      if (only && !rowIndexOf(only, column, matching).hasRepeats) return;
      const rows = ([] as GameRow[]).concat(...keys.map((key) => mod.rows(key.table)));
      const keyOf = (row: GameRow): string => {
        const cell = row.get(column);
        return cell.trim() && foldKey(cell, matching);
      };
      eachRepeat(rows, keyOf, (row, first, key) => {
        const place = `line ${first.line}${first.owner === row.owner ? "" : ` of ${first.owner.name}.txt`}`;
        const message = `${quoted(row.get(column))} is also on ${place}, and only one of the two can be referred to.`;
        report(atCell(row, column), {
          message,
          label: key,
          cause: "repeated",
          isMild: table === "uniqueitems" ? areVariants(row, first) : matching === "name" && LABELLED_TABLES.has(table),
        });
      });
    },
  };
}

/** The game has several Rainbow Facets on one base, and keeps a retired Azurewrath beside the new one. */
function areVariants(a: GameRow, b: GameRow): boolean {
  const isRetired = (row: GameRow): boolean =>
    row.integer("disabled") === 1 || ["enabled", "spawnable"].some((flag) => row.owner.has(flag) && !row.integer(flag));
  return a.get("code") === b.get("code") || isRetired(a) || isRetired(b);
}
