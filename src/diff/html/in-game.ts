import { tableNameOf } from "../../formats/paths.js";
import { unquote } from "../../formats/table/cells.js";
import { GameText } from "../../mod/strings/text.js";
import type { GameRow } from "../../mod/table/game-table.js";
import type { ModTree } from "../../mod/tree.js";
import { captionOf } from "../../tooltip/changes/columns.js";
import { LentTooltips } from "../../tooltip/changes/lent-text.js";
import { hasTooltips, plainText, type PropertyCells, type Tooltips } from "../../tooltip/index.js";
import { nameIn, nameKeyOf, playerName } from "../../tooltip/player-names.js";
import { runewordComment } from "../../tooltip/rows.js";
import { mainModOf } from "../game-versions.js";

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
  caption(index: number, column: string): string;
  nameIn(index: number, column: string): string;
  propertyWords(property: PropertyCells): string;
  /** The same in the other version's words, so that a reworded string is no change to each row that shows it. */
  inOtherWords(): InGame;
}

export type InGameFinder = (path: string) => InGame | undefined;

/** Tables and strings are read once, and only if a row asks for them. `other` lends the strings that `tree` lacks. */
export function inGameFinder(tree: ModTree, other: ModTree): InGameFinder {
  const lent = new GameText(mainModOf(other).workspace);
  const versions = new Map(
    tree.mods.map((mod) => {
      const own = new GameText(mod.workspace);
      return [mod, [new LentTooltips(mod, [own, lent]), new LentTooltips(mod, [lent, own])] as const];
    }),
  );
  return (path) => {
    const mod = tree.modWith(path);
    return mod && inGame(...versions.get(mod)!, tableNameOf(path));
  };
}

function inGame(data: Tooltips, reworded: Tooltips, table: string): InGame {
  const gameRow: InGame["gameRow"] = (index) => data.mod.numbered(table)[0]?.owner.rowAt(index);
  return {
    data,
    table,
    gameRow,
    inOtherWords: () => inGame(reworded, data, table),
    row(index) {
      const row = gameRow(index);
      return row ? describe(data, table, row) : {};
    },
    caption(index, column) {
      const row = gameRow(index);
      return row && column ? captionOf(row, column) : "";
    },
    nameIn(index, column) {
      const row = gameRow(index);
      const meant = row && column && nameIn(data, row, column);
      return meant && meant !== unquote(row.get(column)) ? meant : "";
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
  return data.text.find(nameKeyOf(data, row)) === undefined ? {} : { name: playerName(data, row) };
}
