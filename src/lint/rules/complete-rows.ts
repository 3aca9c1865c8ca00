// Rows that need a row in another table or a second cell, and tables that hold more than the game takes.
import { CELL_NEEDS, ROW_NEEDS, type CellNeed, type Condition, type RowNeed } from "../../game/schema/needs.js";
import { expand } from "../../game/schema/pattern.js";
import { MOST_ALIKE, MOST_ROWS } from "../../game/schema/rows.js";
import { linked } from "../../game/selections.js";
import { isEntry } from "../../mod/table/entries.js";
import { foldKey } from "../../mod/table/row-index.js";
import { isSet, meets } from "../../mod/table/select.js";
import { groupBy } from "../../util/group-by.js";
import { once } from "../../util/remember.js";
import { rowCountOf } from "../harm.js";
import { unlisted } from "../known-game.js";
import { atCell, atRow, atTable, habitual, quoted } from "../problem.js";
import type { Check, StateRule } from "../rule.js";

export const completeRows: StateRule = {
  name: "Basic/CompleteRows",
  action: "error",
  isAboutRows: true,
  checks: once(() => [
    ...ROW_NEEDS.map(companionCheck),
    ...CELL_NEEDS.map(cellsCheck),
    ...MOST_ROWS.map(lengthCheck),
    ...MOST_ALIKE.map(alikeCheck),
  ]),
};

const columnsIn = (conditions: readonly Condition[], ...more: string[]): string =>
  [...conditions.map(({ columns }) => columns), ...more].join(", ");

function companionCheck({ table, when, companion, harm }: RowNeed): Check {
  const [theirs, own] = [linked(companion), linked({ table, column: companion.own, when })];
  const lacks = `a row in ${companion.table}.txt`;
  return {
    reads: [
      { file: table, columns: columnsIn(when, companion.own) },
      { file: companion.table, columns: companion.column },
    ],
    run(mod, report) {
      const has = mod.selected(theirs);
      if (!has) return;
      const other = mod.table(companion.table);
      for (const row of mod.rows(table).filter((it) => meets(it, when) && !has(it.get(companion.own)))) {
        const value = row.get(companion.own);
        const message = `With this value the row needs ${lacks} whose "${companion.column}" is ${value}, and there is none. ${harm}`;
        const fault = { message, lacks, cause: lacks };
        report(atCell(row, when[0]!.columns), other ? fault : unlisted(fault, value, mod.isForNewerPatch));
      }
      // The rows of the game's own table are only known by their numbers.
      if (!other || mod.files(table).length > 0) return;
      const needs = mod.selected(own);
      for (let number = 0; number < (mod.rowCount(table) ?? 0); number++) {
        if (!needs?.(String(number)) || has(String(number))) continue;
        const message = `The game's ${table}.txt needs a row here whose "${companion.column}" is ${number}. ${harm}`;
        report({ ...atTable(other), value: String(number) }, { message, cause: lacks });
      }
    },
  };
}

function cellsCheck({ table, when, columns, through, harm, isMild, isNeverBlank }: CellNeed): Check {
  const theirs = through && linked(through);
  return {
    about: table,
    isRowByRow: true,
    reads: [
      { file: table, columns: columnsIn(when, columns, through?.own ?? columns) },
      ...(through ? [{ file: through.table, columns: columnsIn(through.when, through.column) }] : []),
    ],
    run(mod, report) {
      const needed = expand(columns).filter((column) => mod.table(table)?.has(column));
      for (const row of needed.length > 0 ? mod.rows(table) : []) {
        const column = needed.find((it) => !isSet(row.get(it)));
        if (column === undefined || !meets(row, when) || !isEntry(row)) continue;
        const isLinked = (): boolean => expand(through!.own).some((own) => mod.selected(theirs!)?.(row.get(own)));
        if (through && !(isNeverBlank && row.get(column).trim() === "") && !isLinked()) continue;
        const place = atCell(row, column);
        report(place, {
          ...habitual(harm, `needs ${columns}`),
          isMild: isMild === true,
          lacks: `a value in ${place.column}`,
        });
      }
    },
  };
}

function lengthCheck({ table, most, isForGood }: (typeof MOST_ROWS)[number]): Check {
  return {
    reads: [{ ...rowCountOf(table), harmedNames: (_, after) => (after.table!.rowCount > most ? undefined : []) }],
    run(mod, report) {
      if ((mod.table(table)?.rowCount ?? 0) <= most || (mod.version !== "legacy" && !isForGood)) return;
      const message = `The game takes at most ${most} rows in this table, so this one and all after it are too many.`;
      report(atRow(mod.numbered(table)[most]!), { message, label: "too many" });
    },
  };
}

function alikeCheck({ table, column, most }: (typeof MOST_ALIKE)[number]): Check {
  return {
    reads: [{ file: table, columns: column }],
    run(mod, report) {
      const rows = mod.rows(table).filter((row) => row.get(column) !== "");
      for (const [label, alike] of groupBy(rows, (row) => foldKey(row.get(column), "name"))) {
        for (const row of alike.slice(most)) {
          const message = `${quoted(row.get(column))} has ${alike.length} rows, but the game takes only the first ${most}, and leaves this one out of it.`;
          report(atCell(row, column), { ...habitual(message, "too many"), label });
        }
      }
    },
  };
}
