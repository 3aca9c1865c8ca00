// A mod's table takes the place of the game's, and the game's other tables go on referring to it.
import { BASE_ITEMS, KEYS, type KeyColumn } from "../game/schema/targets.js";
import { fingerprintOf } from "../mod/built-in/fingerprints.js";
import type { Mod } from "../mod/mod.js";
import { foldKey } from "../mod/table/row-index.js";
import { slipsOf } from "../text/suggest.js";
import { lostNamesIn } from "./harm.js";
import { atCell, atTable, quoted, type Report } from "./problem.js";
import type { Check } from "./rule.js";

export const usedByGameChecks = (): Check[] =>
  [...new Map(KEYS.map((key) => [`${key.table}.${key.column}`, key])).values()].map((key) => ({
    reads: [lostNamesIn(key)],
    run: (mod, report) => reportMissed(mod, key, report),
  }));

function reportMissed(mod: Mod, key: KeyColumn, report: Report): void {
  const { column, matching } = key;
  const table = mod.table(key.table);
  const game = table?.has(column) ? mod.builtIn : undefined;
  const users = game?.usersOf(key).filter((name) => !mod.workspace.tableFile(name)) ?? [];
  if (!table || !game || users.length === 0) return;
  const printOf = (name: string): number => fingerprintOf(foldKey(name, matching));
  // The game reads the three item tables as one.
  const tables = BASE_ITEMS.includes(key.table) ? BASE_ITEMS : [key.table];
  const missed = game.missedBy(users, key, new Set(tables.flatMap((name) => mod.distinct(name, column)).map(printOf)));
  for (const { number, print, user } of missed) {
    const row = table.rows[number];
    const isRenamed = row !== undefined && !game.has(key, row.get(column));
    const message = (): string => {
      const need = `The game's ${user}.txt, which the mod does not ship, refers to`;
      if (!isRenamed) return `${need} a row that is gone from here. In the game it is row ${number}.`;
      const meant = slipsOf(row.get(column)).find((slip) => printOf(slip) === print);
      return `${need} this row by another name than ${quoted(row.get(column))}.${meant ? ` Did you mean "${meant}"?` : ""}`;
    };
    const place = isRenamed ? atCell(row, column) : { ...atTable(table), line: row?.line };
    const label = String(print);
    // The table may be of an older patch, so this blocks only the commit that takes the name away.
    report(place, { message, label, detail: label, cause: `used by ${user}`, isMild: true, isDormant: true });
  }
}
