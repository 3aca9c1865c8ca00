import { nameOfRow } from "../../align/row-name.js";
import { expand } from "../../game/schema/pattern.js";
import { SAVE_LAYOUTS, SAVED_BY_NUMBER, SAVED_SHAPES } from "../../game/schema/rows.js";
import { isEntry } from "../../mod/table/entries.js";
import type { GameRow } from "../../mod/table/game-table.js";
import { countOf } from "../../text/terminal.js";
import type { Change, Parent } from "../change.js";
import { atCell, atRow, atTable, quoted, type Report } from "../problem.js";
import type { ChangeRule } from "../rule.js";

export const stableSaves: ChangeRule = {
  name: "Git/StableSaves",
  action: "warn",
  compare(change, report) {
    const { parents } = change;
    for (const table of SAVED_BY_NUMBER.filter((name) => parents.some((parent) => parent.renumbers(name)))) {
      reportShift(change, table, report);
    }
    if (parents.every((parent) => parent.hasOtherFile("raresuffix"))) reportRareNames(change, report);
    if (parents.every((parent) => parent.hasOtherFile("itemstatcost"))) reportLayouts(change, report);
    for (const shape of SAVED_SHAPES) reportShapes(change, shape, report);
  },
};

/** What each parent that has the row had. A merge answers only for what differs from all of them. */
const versionsOf = (row: GameRow, parents: readonly Parent[]): GameRow[] =>
  parents.flatMap((parent) => parent.before(row) ?? []);

function reportShift({ mod, parents }: Change, name: string, report: Report): void {
  const table = mod.table(name)!;
  const shifted = table.rows.filter((row) => {
    const versions = versionsOf(row, parents);
    return isEntry(row) && versions.length > 0 && versions.every((old) => old.number !== row.number);
  });
  const [first] = shifted;
  const common = { cause: `${name} renumbered`, breaks: "saved items will change" };
  if (first) {
    const others = shifted.length > 1 ? `, and so do ${countOf(shifted.length - 1, "other row")}` : "";
    const move = `${quoted(nameOfRow(first, mod))} changes its number from ${versionsOf(first, parents)[0]!.number} to ${first.number}${others}`;
    const message = `${move}. Saves store these numbers, so saved items will change. Add rows at the end, and disable rows rather than delete them.`;
    return report(atRow(first), { ...common, message });
  }
  const lost = parents.map((parent) =>
    parent.mod.rows(name).find((old) => isEntry(old) && old.number >= table.rows.length),
  );
  if (lost.every(Boolean)) {
    const message = `Row ${lost[0]!.number}, ${quoted(nameOfRow(lost[0]!, mod))}, is gone, but saves may store its number.`;
    report(atTable(table), { ...common, message });
  }
}

/** Saves count rare names through the suffixes and on through the prefixes, so even a row at the end shifts some. */
function reportRareNames({ mod, parents }: Change, report: Report): void {
  const table = mod.table("raresuffix");
  const isShorter = (parent: Parent): boolean =>
    (parent.mod.table("raresuffix")?.rows.length ?? Infinity) < table!.rows.length;
  if (!table || parents.length === 0 || !parents.every(isShorter)) return;
  const message = "Saves number rare prefixes after the last suffix, so a new suffix renames saved rare items.";
  report(atTable(table), message);
}

function reportLayouts({ mod, parents }: Change, report: Report): void {
  for (const row of mod.rows("itemstatcost")) {
    const versions = versionsOf(row, parents);
    for (const { size, others } of SAVE_LAYOUTS) {
      // A stat that took no room is in no save.
      if (versions.length === 0 || versions.some((old) => old.integer(size) === 0)) continue;
      for (const column of [size, ...others]) {
        if (versions.some((old) => old.integer(column) === row.integer(column))) continue;
        const change = `This was ${versions[0]!.integer(column)} and is now ${row.integer(column)}`;
        report(atCell(row, column), `${change}. Saves that hold this stat will be misread, or fail to load.`);
      }
    }
  }
}

function reportShapes({ mod, parents }: Change, shape: (typeof SAVED_SHAPES)[number], report: Report): void {
  const { table, columns, breaks, harm } = shape;
  if (parents.length === 0 || !parents.every((parent) => parent.differsIn([{ file: table, columns }]))) return;
  for (const row of parents[0]!.editOf(table)?.added ?? mod.rows(table)) {
    // Under another code it is another item, which no save holds yet.
    const versions = versionsOf(row, parents).filter((old) => old.get("code") === row.get("code"));
    for (const column of versions.length > 0 && isEntry(row) ? expand(columns) : []) {
      const now = row.integer(column);
      const isBroken = (old: GameRow): boolean =>
        old.owner.has(column) && (breaks === "lowered" ? now < old.integer(column) : !now !== !old.integer(column));
      if (!row.owner.has(column) || !versions.every(isBroken)) continue;
      const message = `This was ${versions[0]!.integer(column)} and is now ${now}. ${harm}`;
      report(atCell(row, column), { message, cause: breaks });
    }
  }
}
