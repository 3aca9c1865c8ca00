// What players call a row, and the row that a cell names. All is plain text.
import { unquote } from "../formats/table/cells.js";
import { parseCubeCell } from "../game/cube.js";
import { columnsOf } from "../game/schema/columns.js";
import { BASE_ITEMS } from "../game/schema/targets.js";
import type { GameRow } from "../mod/table/game-table.js";
import { plainText } from "./color.js";
import type { GameData } from "./game-data.js";
import { runewordComment } from "./rows.js";

/** The column that holds the key of a row's name. */
const NAME_COLUMNS = new Map(
  Object.entries({
    automagic: "name",
    charstats: "class",
    levels: "levelname",
    magicprefix: "name",
    magicsuffix: "name",
    monstats: "namestr",
    npc: "npc",
    objects: "name",
    pettype: "name",
    runes: "name",
    setitems: "index",
    sets: "name",
    shrines: "stringname",
    skilldesc: "str name",
    superuniques: "name",
    uniqueitems: "index",
  }),
);

/** The key of the string that names a row, or "". */
export function nameKeyOf(data: GameData, row: GameRow): string {
  const table = row.owner.name;
  if (BASE_ITEMS.includes(table)) return unquote(row.get("namestr") || row.get("code"));
  const description = table === "skills" ? data.mod.names("skillDescription").row(row.get("skilldesc")) : row;
  return unquote(description?.get(NAME_COLUMNS.get(description.owner.name) ?? "\t") ?? "");
}

/** Undefined for a row that players never see named, such as a missile. Where a string is missing, the table's own word. */
export function playerName(data: GameData, row: GameRow): string | undefined {
  return plainText(coloredName(data, row) ?? "").trim() || undefined;
}

function coloredName(data: GameData, row: GameRow): string | undefined {
  const [table, key] = [row.owner.name, nameKeyOf(data, row)];
  const orElse = (word: string): string => (data.text.find(key) === undefined ? unquote(word) || key : data.name(key));
  if (BASE_ITEMS.includes(table))
    return row.get("code") && (data.text.find(key) ? itemLabel(data, row.get("code")) : orElse(row.get("name")));
  switch (table) {
    case "gems":
    case "gamble":
      return row.get("code") && nameOf(data, data.items.base(row.get("code")));
    case "skills":
      return data.text.find(key) === undefined
        ? row.get("skill").replace(/(?<=[a-z])(?=[A-Z])/g, " ")
        : data.name(key, row.get("skill")).replaceAll("%%", "%");
    case "monstats":
      // The game shows "an evil force" for this key.
      return key.toLowerCase() === "dummy" ? undefined : orElse("");
    case "runes":
      return orElse(runewordComment(row));
    case "sets":
      return orElse(row.get("index"));
    case "shrines":
      return orElse(row.get("name") || row.get("shrine name"));
    case "npc":
      return nameOf(data, data.mod.names("monster").row(key));
    case "hireling": {
      const kind = unquote(row.get("*subtype") || row.get("subtype"));
      return unquote(row.get("hireling")) + (kind && ` (${kind})`);
    }
    case "itemtypes":
      return row.get("code") && data.typeName(row.get("code"));
    case "playerclass":
      return row.get("code") && data.nameOfClass(row.get("code"));
    case "elemtypes":
      return row.get("elemental type");
    case "difficultylevels":
      return row.get("name");
    default:
      return orElse("");
  }
}

const nameOf = (data: GameData, row: GameRow | undefined): string | undefined => row && playerName(data, row);

/** Hundreds of items can share a name, and differ in a second line: "Coupon (Spear)". It may hold colour codes. */
export function itemLabel(data: GameData, code: string): string {
  const [base, name] = [data.items.base(code), data.itemName(code)];
  const beside = base ? data.linesBesideName(base.get("namestr") || code, name) : [];
  return [name, ...beside.filter((line) => /^\(.*\)$/.test(plainText(line)))].join(" ");
}

/** The row that a cell names, by name or by number. */
export function rowNamedIn(data: GameData, row: GameRow, column: string): GameRow | undefined {
  const { refersTo, countsIn, written } = columnsOf(row.owner.name, data.mod.version).get(column.toLowerCase()) ?? {};
  const cell = unquote(row.get(column)).trim();
  if (cell === "" || written === "list" || written === "parameter") return undefined;
  if (countsIn) return data.mod.numbered(countsIn)[Number(cell)];
  return refersTo && data.mod.names(refersTo).row(written === "subject" ? parseCubeCell(cell)!.subject : cell);
}

/** "Orb of Renewal", for a cell that holds its code. */
export const nameIn = (data: GameData, row: GameRow, column: string): string | undefined =>
  nameOf(data, rowNamedIn(data, row, column));
