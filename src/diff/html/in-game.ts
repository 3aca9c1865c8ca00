import type { GameRow } from "../../game/game-table.js";
import { tableNameOf } from "../../game/paths.js";
import { ENGLISH } from "../../game/text.js";
import { hasTooltips, plainText, Tooltips } from "../../game/tooltip/index.js";
import type { Workspace } from "../../game/workspace.js";
import { unquote } from "../../table/cells.js";

/** What the game makes of the rows of one version of a table. */
export interface InGame {
  name(row: number): string | undefined;
  tooltip(row: number): string[] | undefined;
  /** "+# Defense" for "ac". */
  property(code: string): string | undefined;
}

/** The column that holds the key of a row's name, in tables without tooltips. */
const NAME_COLUMNS = new Map(
  Object.entries({
    levels: "levelname",
    monstats: "namestr",
    objects: "name",
    skilldesc: "str name",
    superuniques: "name",
  }),
);

/** Finds the workspace of each path. Tables and strings are read once, and only if a row asks for them. */
export function inGameFinder(workspaces: readonly Workspace[]): (path: string) => InGame | undefined {
  const tooltips = workspaces.map((workspace) => new Tooltips(workspace, { language: ENGLISH }));
  return (path) => {
    const table = tableNameOf(path);
    const data = tooltips[workspaces.findIndex((workspace) => workspace.tablePaths.get(table) === path)];
    return data && inGame(data, table);
  };
}

function inGame(data: Tooltips, table: string): InGame {
  let byIndex: Map<number, GameRow> | undefined;
  const rowAt = (index: number): GameRow | undefined =>
    (byIndex ??= new Map(data.rows.all(table).map((row) => [row.index, row]))).get(index);
  // Without any strings a tooltip is a list of their keys, which says less than the cells do.
  const hasStrings = (): boolean => data.text.languages.length > 0;
  return {
    name(index) {
      const row = rowAt(index);
      return row && plainText(nameOf(data, table, row, hasStrings()) ?? "");
    },
    tooltip(index) {
      const row = hasTooltips(table) && hasStrings() ? rowAt(index) : undefined;
      return row && data.ofRow(row)?.lines;
    },
    property: (code) => unquote(data.rows.find("properties", "code", code)?.get("*tooltip") ?? ""),
  };
}

function nameOf(data: Tooltips, table: string, row: GameRow, hasStrings: boolean): string | undefined {
  if (!hasStrings) return table === "runes" ? unquote(row.get("*rune name") || row.get("rune name")) : undefined;
  if (hasTooltips(table)) return data.ofRow(row)?.name;
  const description = table === "skills" ? data.rows.find("skilldesc", "skilldesc", row.get("skilldesc")) : row;
  const column = NAME_COLUMNS.get(description?.owner.name ?? "");
  const key = column && description!.get(column);
  return key && data.text.find(key) !== undefined ? data.name(key) : undefined;
}
