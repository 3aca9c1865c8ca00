import { wholeNumber } from "../../formats/table/cells.js";
import { expand } from "../../game/schema/pattern.js";
import { BASE_ITEMS } from "../../game/schema/targets.js";
import type { Mod } from "../../mod/mod.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { once } from "../../util/remember.js";
import { atCell, quoted, type Report } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

const MOST_SOCKETS = 6;
/** From low item levels to high, in Resurrected and in legacy. */
const LIMITS = "maxsockets{1-3}, maxsock{1|25|40}";
const THRESHOLDS = "maxsocketslevelthreshold{1-2}";

const columnsIn = (row: GameRow, patterns: string): string[] =>
  expand(patterns).filter((column) => row.owner.has(column));

const typesCheck: Check = {
  reads: [{ file: "itemtypes", columns: `${LIMITS}, ${THRESHOLDS}` }],
  run(mod, report) {
    for (const row of mod.rows("itemtypes")) {
      for (const column of columnsIn(row, LIMITS)) checkRange(row, column, MOST_SOCKETS, report);
      checkRising(row, columnsIn(row, LIMITS), report);
      checkRising(row, columnsIn(row, THRESHOLDS), report);
    }
  },
};

const itemsCheck = (table: string): Check => ({
  about: table,
  reads: [
    { file: table, columns: "hasinv, gemsockets, gemapplytype, invwidth, invheight, type, type2" },
    { file: "itemtypes", columns: `code, ${LIMITS}` },
  ],
  run(mod, report) {
    for (const row of mod.rows(table).filter((item) => item.integer("hasinv") === 1)) {
      checkRange(row, "gemapplytype", 3, report);
      const limit = limitsOf(mod, row).find(({ most }) => row.integer("gemsockets") > most);
      if (!limit) checkRange(row, "gemsockets", MOST_SOCKETS, report);
      else
        report(
          atCell(row, "gemsockets"),
          `${quoted(row.get("gemsockets"))} is more than the ${limit.most} that ${limit.cause} allows.`,
        );
    }
  },
});

function limitsOf(mod: Mod, item: GameRow): { most: number; cause: string }[] {
  const bySize = { most: item.integer("invwidth") * item.integer("invheight"), cause: "the item's size" };
  const types = ["type", "type2"].flatMap((column) => mod.names("itemType").row(item.get(column)) ?? []);
  const limits = types.flatMap((type) => columnsIn(type, LIMITS).map((column) => type.integer(column)));
  return limits.length > 0 ? [bySize, { most: Math.max(...limits), cause: "its item type" }] : [bySize];
}

function checkRange(row: GameRow, column: string, most: number, report: Report): void {
  const number = wholeNumber(row.get(column).trim() || "0") ?? -1;
  if (number < 0 || number > most) report(atCell(row, column), `${quoted(row.get(column))} must be from 0 to ${most}.`);
}

function checkRising(row: GameRow, columns: readonly string[], report: Report): void {
  columns.slice(1).forEach((column, index) => {
    const before = row.integer(columns[index]!);
    if (row.integer(column) >= before) return;
    const message = `${quoted(row.get(column))} is less than the ${before} for lower item levels.`;
    report(atCell(row, column), { message, detail: "falls" });
  });
}

export const validSockets: StateRule = {
  name: "Items/ValidSockets",
  action: "warn",
  checks: once(() => [typesCheck, ...BASE_ITEMS.map(itemsCheck)]),
};
