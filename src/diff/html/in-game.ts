import { tableNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import type { GameRow } from "../../mod/table/game-table.js";
import type { ModTree } from "../../mod/tree.js";
import { hasTooltips, plainText, Tooltips, type PropertyCells } from "../../tooltip/index.js";
import { runewordComment } from "../../tooltip/rows.js";

export interface RowInGame {
  name?: string | undefined;
  tooltip?: string[] | undefined;
}

/** What the game makes of one version of a table. */
export interface InGame {
  data: Tooltips;
  table: string;
  gameRow(index: number): GameRow | undefined;
  row(index: number): RowInGame;
  propertyWords(property: PropertyCells): string;
}

export type InGameFinder = (path: string) => InGame | undefined;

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

/** Tables and strings are read once, and only if a row asks for them. */
export function inGameFinder(tree: ModTree): InGameFinder {
  const tooltips = new Map(tree.mods.map((mod) => [mod, new Tooltips(mod)]));
  return (path) => {
    const mod = tree.modWith(path);
    return mod && inGame(tooltips.get(mod)!, tableNameOf(path));
  };
}

function inGame(data: Tooltips, table: string): InGame {
  const gameRow: InGame["gameRow"] = (index) => data.mod.numbered(table)[0]?.owner.rowAt(index);
  return {
    data,
    table,
    gameRow,
    row(index) {
      const row = gameRow(index);
      return row ? describe(data, table, row) : {};
    },
    propertyWords: (property) => (hasWords(data) ? data.propertyLines([property]).map(plainText).join(", ") : ""),
  };
}

/** Without them a tooltip is a list of string keys, which says less than the cells do. */
const hasWords = (data: Tooltips): boolean => !data.text.isEmpty || data.standIns.size > 0;

function describe(data: Tooltips, table: string, row: GameRow): RowInGame {
  if (!hasWords(data)) {
    return { name: table === "runes" ? unquote(runewordComment(row)) : undefined };
  }
  if (hasTooltips(table)) {
    const item = data.ofRow(row);
    return { name: item?.name, tooltip: item?.lines };
  }
  const description = table === "skills" ? data.mod.names("skillDescription").row(row.get("skilldesc")) : row;
  const column = NAME_COLUMNS.get(description?.owner.name ?? "");
  const key = column && description!.get(column);
  return key && data.text.find(key) !== undefined ? { name: plainText(data.name(key)) } : {};
}
