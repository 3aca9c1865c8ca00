// A 3.x mod has most tables twice, in excel/ and in excel/base/, and the game picks one set by its mode.
import { isBlankRow } from "../../formats/table/cells.js";
import type { Table } from "../../formats/table/table.js";
import type { ModFile } from "../../mod/files/mod-file.js";
import { tablesIn } from "../../mod/files/path-index.js";
import { Workspace } from "../../mod/files/workspace.js";
import type { Mod } from "../../mod/mod.js";
import { nameOfRow } from "../../align/row-name.js";
import type { GameTable } from "../../mod/table/game-table.js";
import { countOf, listSome } from "../../text/terminal.js";
import type { Parent } from "../change.js";
import { Plan, type Repair } from "../repair.js";
import { catchingUp, lagsOf, type Lag } from "../repair/twin-rows.js";
import type { ChangeRule } from "../rule.js";

/** The other set of tables, if the same files have one. */
function twinOf(mod: Mod): Mod | undefined {
  const { source, location, fallback } = mod.workspace;
  const { tableFolder, variant } = location;
  if (variant !== "" && variant.toLowerCase() !== "base/") return undefined;
  const other = variant ? tableFolder.slice(0, -variant.length) : `${tableFolder}base/`;
  if (tablesIn(source.paths, other).size === 0) return undefined;
  return mod.at(new Workspace(source, { ...location, tableFolder: other, variant: variant ? "" : "base/" }, fallback));
}

const ownFile = (mod: Mod | undefined, name: string): ModFile | undefined =>
  mod?.workspace.tablePaths.has(name) ? mod.file(name) : undefined;

/** Line ends, encoding and empty cells at the end of a line or of the file do not count. */
function haveSameCells(a: ModFile | undefined, b: ModFile | undefined): boolean {
  if (!a || !b) return false;
  if (a.id === b.id) return true;
  if (!a.table || !b.table) return false;
  const linesOf = ({ columns, rows }: Table): string[] => [
    columns.join("\t"),
    ...rows.slice(0, rows.findLastIndex((row) => !isBlankRow(row)) + 1),
  ];
  const [left, right] = [linesOf(a.table.table), linesOf(b.table.table)];
  const bare = (line: string): string => line.replace(/(?<!\t)\t+$/, "");
  return (
    left.length === right.length && left.every((line, at) => line === right[at] || bare(line) === bare(right[at]!))
  );
}

/** Where a table's twin would be. */
export const twinPathOf = (path: string): string =>
  /(^|\/)base\/[^/]*$/i.test(path) ? path.replace(/base\/([^/]*)$/i, "$1") : path.replace(/[^/]*$/, "base/$&");

export const twinTables: ChangeRule = {
  name: "Git/TwinTables",
  action: "warn",
  compare({ mod, parents }, report) {
    const changed = mod.ownTables.filter(
      (name) => parents.length > 0 && parents.every((parent) => parent.hasOtherFile(name)),
    );
    const twin = changed.length > 0 ? twinOf(mod) : undefined;
    const earlier = twin ? parents.map((parent) => ({ own: parent.mod, twin: twinOf(parent.mod) })) : [];
    for (const name of twin ? changed : []) {
      const [edited, left] = [ownFile(mod, name)!, ownFile(twin, name)];
      if (!left || haveSameCells(edited, left) || !edited.table || !left.table) continue;
      const place = { file: name, path: left.path };
      const say = (what: string, description: string, edit: Repair["edit"]): void =>
        report(place, {
          message: `${what}. The game modes that read this one will not get the edit.`,
          detail: name,
          repair: () => ({ description, file: left.path, edit }),
        });

      const isUntouched = earlier.some((before) => ownFile(before.twin, name)?.id === left.id);
      if (
        isUntouched &&
        earlier.every((before) => haveSameCells(ownFile(before.own, name), ownFile(before.twin, name)))
      ) {
        const edit = { kind: "copy-cells", from: edited.path, encoding: edited.table.table.encoding } as const;
        say(
          `It had the same cells as ${edited.path}, which this change edits`,
          `Copy the cells of ${edited.path}`,
          edit,
        );
        continue;
      }
      const lags = lagsSinceAll(
        parents,
        earlier.map((before) => ownFile(before.twin, name)?.table),
        left.table,
      );
      if (lags.length === 0) continue;
      const rows = listSome(lags.map(({ old, row = old! }) => nameOfRow(row, mod) || `line ${row.line}`));
      say(
        `It lacks what this change does in ${edited.path} to rows that the two share: ${rows}`,
        `Copy ${countOf(lags.length, "row")} from ${edited.path}`,
        new Plan(() => catchingUp(mod, twin!, name, lags)),
      );
    }
  },
};

/** A merge answers only for the rows that lag behind both of its sides. */
function lagsSinceAll(parents: readonly Parent[], before: readonly (GameTable | undefined)[], twin: GameTable): Lag[] {
  const [first = [], ...others] = parents.map((parent, nth) =>
    before[nth] && ownFile(parent.mod, twin.name)?.table ? lagsOf(parent, before[nth], twin) : [],
  );
  return first.filter((lag) => others.every((lags) => lags.some((it) => it.row === lag.row && it.twin === lag.twin)));
}
